package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Documents in LaTeX with booktabs. The same file compiles alone and can be read into a paper with {@code \input}. */
public final class Latex {
    /** A longer word, such as a class's name or a path, may be broken after each so many characters. */
    private static final int LONG_WORD = 16;

    private static final int PIECE = 4;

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

    private static final List<String> GREEK =
            List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi"
                            + " mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega")
                    .split(" ", -1));

    private Latex() {}

    public static String of(List<Document> documents) {
        List<String> parts = new ArrayList<>(List.of(OPENING.stripTrailing()));
        for (Document document : documents) {
            parts.add("\\noindent{\\raggedright\\textbf{" + breakable(document.headline()) + "}\\par}");
            for (Block block : document.blocks()) {
                if (block instanceof Block.Heading heading) {
                    parts.add("\\subsection*{\\raggedright " + breakable(heading.text()) + "}");
                } else if (block instanceof Block.Paragraph paragraph) {
                    parts.add("\\medskip\\noindent{\\raggedright " + breakable(paragraph.text()) + "\\par}");
                } else if (block instanceof Block.Command command) {
                    command.lines()
                            .forEach(line -> parts.add(
                                    "\\medskip\\noindent{\\raggedright\\ttfamily " + breakable(line) + "\\par}"));
                } else if (block instanceof Block.Bullets bullets
                        && !bullets.items().isEmpty()) {
                    parts.add(bullets.items().stream()
                            .map(item -> "\\item " + breakable(item) + "\n")
                            .collect(Collectors.joining("", "\\begin{itemize}\\raggedright\n", "\\end{itemize}")));
                } else if (block instanceof Block.Table table) {
                    parts.addAll(new LatexTable(table).parts());
                }
            }
        }
        return String.join("\n\n", parts) + "\n\n\\layerbenchEnd\n";
    }

    /** The same as {@link #escape}, for text that is set in lines. A long word breaks only where it must. */
    static String breakable(String text) {
        return Stream.of(Text.oneLine(text).split(" ", -1))
                .map(word -> shown(word).length() <= LONG_WORD
                        ? escape(word)
                        : Pattern.compile(".{1," + PIECE + "}")
                                .matcher(word)
                                .results()
                                .map(piece -> escape(piece.group()))
                                .collect(Collectors.joining("\\penalty500{}")))
                .collect(Collectors.joining(" "));
    }

    /** Returns about the characters that a text is printed as. */
    static String shown(String text) {
        return Text.oneLine(text)
                .codePoints()
                .mapToObj(c -> character(c).startsWith("(U+") ? character(c) : Character.toString(c))
                .collect(Collectors.joining());
    }

    static String escape(String text) {
        return Text.oneLine(text)
                .codePoints()
                .mapToObj(Latex::character)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** Anything that pdflatex's default fonts lack is given as its code point, since it would stop the run. */
    private static String character(int c) {
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "''";
            case '[', ']', '*', '`' -> "{" + (char) c + "}";
            case 'µ' -> "$\\mu$";
            default -> {
                if (c >= 'α' && c <= 'ω') {
                    yield "$\\" + GREEK.get(c - 'α') + "$";
                }
                boolean western = c >= 'À' && c <= 'ÿ' && "ÐðÞþ".indexOf(c) < 0;
                yield c < 0x7F || western ? Character.toString(c) : String.format(Locale.ROOT, "(U+%04X)", c);
            }
        };
    }
}
