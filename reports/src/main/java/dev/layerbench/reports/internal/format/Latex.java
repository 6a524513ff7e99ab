package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.LatexText;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Documents in LaTeX with booktabs. The same file compiles alone and can be read into a paper with {@code \input}. */
public final class Latex {

    private static final String OPENING = """
            % Compiles alone with pdflatex. To use it in a paper, load booktabs and \\input this file, or copy a tabular.
            \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
            \\def\\layerbenchEnd{}
            \\else
            \\documentclass{article}
            \\usepackage{booktabs}
            \\addtolength{\\textwidth}{5cm}\\addtolength{\\oddsidemargin}{-2.5cm}
            \\def\\layerbenchEnd{\\end{document}}
            \\begin{document}
            \\fi
            """;

    private static final String DEFINITIONS =
            "\\begin{list}{}{\\labelwidth=7em \\leftmargin=7.5em \\itemsep=0pt \\parsep=2pt \\def\\makelabel#1{\\itshape#1\\hfil}}\\raggedright\n";

    private Latex() {}

    public static String of(List<Document> documents) {
        List<String> parts = new ArrayList<>(List.of(OPENING.stripTrailing()));
        for (Document document : documents) {
            Block.unfolded(document.statement()).forEach(block -> parts.addAll(parts(block)));
            parts.add((document.statement().isEmpty() ? "" : "\\medskip") + "\\noindent{\\raggedright\\textbf{"
                    + LatexText.breakable(document.headline()) + "}\\par}");
            Block.unfolded(document.blocks()).forEach(block -> parts.addAll(parts(block)));
        }
        return String.join("\n\n", parts) + "\n\n\\layerbenchEnd\n";
    }

    private static List<String> parts(Block block) {
        if (block instanceof Block.Heading heading) {
            return List.of("\\subsection*{\\raggedright " + LatexText.breakable(heading.text()) + "}");
        }
        if (block instanceof Block.Paragraph paragraph) {
            return List.of("\\medskip\\noindent{\\raggedright " + LatexText.breakable(paragraph.text()) + "\\par}");
        }
        if (block instanceof Block.Command command) {
            return command.lines().stream()
                    .map(line -> "\\medskip\\noindent{\\raggedright\\ttfamily " + LatexText.breakable(line) + "\\par}")
                    .toList();
        }
        if (block instanceof Block.Bullets bullets && !bullets.items().isEmpty()) {
            return List.of(bullets.items().stream()
                    .map(item -> "\\item " + LatexText.breakable(item) + "\n")
                    .collect(Collectors.joining("", "\\begin{itemize}\\raggedright\n", "\\end{itemize}")));
        }
        if (block instanceof Block.Definitions definitions) {
            return List.of(definitions.rows().stream()
                    .map(row -> "\\item[" + row.label() + "] "
                            + row.lines().stream().map(Latex::line).collect(Collectors.joining("\\par\n")) + "\n")
                    .collect(Collectors.joining("", DEFINITIONS, "\\end{list}")));
        }
        return block instanceof Block.Table table ? new LatexTable(table).parts() : List.of();
    }

    private static String line(List<Text> spans) {
        return spans.stream()
                .map(span -> Objects.requireNonNullElseGet(
                        span.latex(), () -> LatexText.breakable(span.plain()).replaceFirst("^  ", "\\\\quad ")))
                .collect(Collectors.joining());
    }
}
