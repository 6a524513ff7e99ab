package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Documents in LaTeX with booktabs. The same file compiles alone and can be read into a paper with {@code \input}. */
public final class Latex {
    /** A tabular cannot break, so a long or wide table is cut into parts that fit a page. */
    private static final int MOST_ROWS = 38;

    private static final int MOST_NUMBER_COLUMNS = 7;
    private static final int WIDE_CHARACTERS = 80;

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
            parts.add("\\noindent\\textbf{" + escape(document.headline()) + "}");
            for (Block block : document.blocks()) {
                if (block instanceof Block.Heading heading) {
                    parts.add("\\subsection*{" + escape(heading.text()) + "}");
                } else if (block instanceof Block.Paragraph paragraph) {
                    parts.add("\\medskip\\noindent " + escape(paragraph.text()));
                } else if (block instanceof Block.Command command) {
                    parts.add("\\medskip\\noindent{\\raggedright\\ttfamily "
                            + escape(command.text()).replace("--", "-{}-") + "\\par}");
                } else if (block instanceof Block.Bullets bullets
                        && !bullets.items().isEmpty()) {
                    parts.add(bullets.items().stream()
                            .map(item -> "\\item " + escape(item) + "\n")
                            .collect(Collectors.joining("", "\\begin{itemize}\n", "\\end{itemize}")));
                } else if (block instanceof Block.Table table) {
                    parts.addAll(tabulars(table));
                }
            }
        }
        return String.join("\n\n", parts) + "\n\n\\layerbenchEnd\n";
    }

    private static List<String> tabulars(Block.Table table) {
        String align = table.align();
        boolean ladder = align.matches("l+r+") && !table.footer().isEmpty();
        int labels = ladder ? align.indexOf('r') : 0;
        int width = ladder ? MOST_NUMBER_COLUMNS : align.length();
        int groupsPerPart = MOST_ROWS
                / Math.max(1, table.groups().stream().mapToInt(List::size).max().orElse(1));
        List<String> parts = new ArrayList<>();
        for (int from = labels; from < align.length(); from += width) {
            int[] columns = IntStream.concat(
                            IntStream.range(0, labels), IntStream.range(from, Math.min(align.length(), from + width)))
                    .toArray();
            int first = 0;
            do {
                int last = Math.min(table.groups().size(), first + groupsPerPart);
                String caption = parts.isEmpty() ? escape(table.caption()) : "(continued)";
                parts.add(tabular(
                        table,
                        caption,
                        columns,
                        table.groups().subList(first, last),
                        last == table.groups().size() ? table.footer() : List.of()));
                first = last;
            } while (first < table.groups().size());
        }
        return parts;
    }

    private static String tabular(
            Block.Table table,
            String caption,
            int[] columns,
            List<List<List<Text>>> groups,
            List<List<List<Text>>> footer) {
        Function<List<Text>, String> row = cells -> Arrays.stream(columns)
                .mapToObj(cells::get)
                .map(cell -> cell.latex() != null ? cell.latex() : escape(cell.plain()))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
        Function<List<List<List<Text>>>, String> body = part -> part.stream()
                .map(group -> group.stream().map(row).collect(Collectors.joining()))
                .collect(Collectors.joining(
                        part.stream().anyMatch(group -> group.size() > 1) ? "\\addlinespace[2pt]\n" : ""));
        int characters = Arrays.stream(columns)
                .map(column -> 2
                        + Stream.concat(Stream.of(table.header()), table.rows().stream())
                                .mapToInt(cells -> cells.get(column).plain().length())
                                .max()
                                .orElse(0))
                .sum();
        return "\\begin{center}"
                + (characters > 1.3 * WIDE_CHARACTERS
                        ? "\\scriptsize"
                        : characters > WIDE_CHARACTERS ? "\\footnotesize" : "\\small")
                + "\n"
                + (caption.isEmpty() ? "" : caption + "\\par\\nopagebreak\\smallskip\n")
                + "\\begin{tabular}{"
                + Arrays.stream(columns)
                        .mapToObj(column -> table.align().substring(column, column + 1))
                        .collect(Collectors.joining())
                + "}\n"
                + "\\toprule\n" + row.apply(table.header()) + "\\midrule\n" + body.apply(groups)
                + (footer.isEmpty() || groups.isEmpty() ? "" : "\\midrule\n") + body.apply(footer)
                + "\\bottomrule\n\\end{tabular}\n\\end{center}";
    }

    private static String escape(String text) {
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
