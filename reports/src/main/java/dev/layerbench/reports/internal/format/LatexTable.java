package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.LatexText;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that fits the page of a plain article, with no package but booktabs. A tabular neither breaks nor shrinks, so its
 * font is chosen, its prose wrapped, and what is still too wide or too long is cut into parts.
 */
final class LatexTable {
    /** The article class's line, in points, less a margin for what the estimate misses. */
    private static final double LINE = 335;

    /** Between two columns, in points. */
    private static final double GAP = 8;

    private static final int MOST_LINES = 38;
    private static final int MOST_NUMBER_COLUMNS = 7;

    /** Text is not wrapped more narrowly than this many digits. */
    private static final double NARROWEST = 16;

    /** Ragged lines are about this full. */
    private static final double FILL = 0.75;

    /** A font, and the width of its digits in points. */
    private record Size(String command, double digit) {}

    private static final List<Size> SIZES =
            List.of(new Size("\\small", 4.63), new Size("\\footnotesize", 4.26), new Size("\\scriptsize", 3.99));
    private static final Size SMALLEST = SIZES.get(SIZES.size() - 1);

    private final Block.Table table;

    /** The width of each column's widest cell, in digits. */
    private final double[] widths;

    LatexTable(Block.Table table) {
        this.table = table;
        widths = IntStream.range(0, table.align().length())
                .mapToDouble(column -> Stream.concat(Stream.of(table.header()), table.rows().stream())
                        .mapToDouble(cells -> width(cells.get(column)))
                        .max()
                        .orElse(0))
                .toArray();
    }

    /** Errs on the wide side: only the letters that are much narrower than a digit count as less. */
    private static double width(Text cell) {
        String shown = LatexText.shown(cell.plain());
        return shown.chars()
                        .mapToDouble(c -> ".,:;'!|il ".indexOf(c) >= 0
                                ? 0.7
                                : "MW@".indexOf(c) >= 0
                                        ? 2.1
                                        : Character.isUpperCase(c) || "mw=+%#&<>".indexOf(c) >= 0
                                                ? 1.65
                                                : Character.isDigit(c) ? 1 : 1.1)
                        .sum()
                + (cell.latex() == null ? 0 : 1);
    }

    List<String> parts() {
        List<String> parts = new ArrayList<>();
        for (List<Integer> columns : columnParts()) {
            Size size = SIZES.stream()
                    .filter(each -> points(columns, each, Double.POSITIVE_INFINITY) <= LINE)
                    .findFirst()
                    .orElse(SMALLEST);
            double wrap = wrapWidth(columns, size);
            List<List<List<Text>>> groups = table.groups();
            int first = 0;
            do {
                int last = first;
                int lines = 0;
                while (last < groups.size()
                        && (last == first || lines + lines(groups.get(last), columns, wrap) <= MOST_LINES)) {
                    lines += lines(groups.get(last++), columns, wrap);
                }
                parts.add("\\begin{center}" + size.command + "\\setlength{\\tabcolsep}{" + (int) (GAP / 2) + "pt}\n"
                        + caption(parts.isEmpty() ? LatexText.breakable(table.caption()) : "(continued)")
                        + tabular(columns, size, wrap, groups.subList(first, last), last == groups.size())
                        + "\\end{center}");
                first = last;
            } while (first < groups.size());
        }
        return parts;
    }

    /** Each part repeats the columns that say which row it is. */
    private List<List<Integer>> columnParts() {
        boolean ladder = table.align().matches("l+r+") && !table.footer().isEmpty();
        int labels = Math.max(1, table.align().matches("l+r.*") ? table.align().indexOf('r') : 1);
        List<List<Integer>> parts = new ArrayList<>();
        int next = Math.min(labels, widths.length);
        do {
            List<Integer> columns = new ArrayList<>(
                    IntStream.range(0, Math.min(labels, widths.length)).boxed().toList());
            while (next < widths.length) {
                columns.add(next);
                boolean full = points(columns, SMALLEST, NARROWEST) > LINE
                        || (ladder && columns.size() > labels + MOST_NUMBER_COLUMNS);
                if (full && columns.size() > labels + 1) {
                    columns.remove(columns.size() - 1);
                    break;
                }
                next++;
            }
            parts.add(columns);
        } while (next < widths.length);
        return parts;
    }

    /** Numbers are never wrapped, unless one alone would fill half a line. */
    private boolean wraps(int column, double wrap) {
        return widths[column] > wrap
                && (table.align().charAt(column) == 'l' || 2 * widths[column] * SMALLEST.digit > LINE);
    }

    private double points(List<Integer> columns, Size size, double wrap) {
        return columns.stream()
                .mapToDouble(column -> GAP + size.digit * (wraps(column, wrap) ? wrap : widths[column]))
                .sum();
    }

    private double wrapWidth(List<Integer> columns, Size size) {
        double wrap = Math.min(LINE, Math.ceil(Arrays.stream(widths).max().orElse(0)));
        while (wrap > NARROWEST / 2 && points(columns, size, wrap) > LINE) {
            wrap--;
        }
        return wrap;
    }

    private int lines(List<List<Text>> group, List<Integer> columns, double wrap) {
        return group.stream()
                .mapToInt(cells -> columns.stream()
                        .mapToInt(column ->
                                wraps(column, wrap) ? (int) Math.ceil(width(cells.get(column)) / (FILL * wrap)) : 1)
                        .reduce(1, Math::max))
                .sum();
    }

    private static String caption(String text) {
        return text.isEmpty() ? "" : text + "\\par\\nopagebreak\\smallskip\n";
    }

    private String tabular(
            List<Integer> columns, Size size, double wrap, List<List<List<Text>>> groups, boolean withFooter) {
        List<List<List<Text>>> footer = withFooter ? table.footer() : List.of();
        Function<List<Text>, String> row = cells -> columns.stream()
                .map(column -> cell(cells.get(column), wraps(column, wrap)))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
        Function<List<List<List<Text>>>, String> body = part -> part.stream()
                .map(group -> group.stream().map(row).collect(Collectors.joining()))
                .collect(Collectors.joining(
                        part.stream().anyMatch(group -> group.size() > 1) ? "\\addlinespace[2pt]\n" : ""));
        return "\\begin{tabular}{"
                + columns.stream()
                        .map(column -> wraps(column, wrap)
                                ? "p{" + (int) (wrap * size.digit) + "pt}"
                                : table.align().substring(column, column + 1))
                        .collect(Collectors.joining())
                + "}\n\\toprule\n" + row.apply(table.header()) + "\\midrule\n" + body.apply(groups)
                + (footer.isEmpty() || groups.isEmpty() ? "" : "\\midrule\n") + body.apply(footer)
                + "\\bottomrule\n\\end{tabular}\n";
    }

    /** A box of its own keeps {@code \raggedright} from changing what ends the row. */
    private static String cell(Text text, boolean wrapped) {
        if (text.latex() != null) {
            return text.latex();
        }
        return wrapped && !text.plain().isBlank()
                ? "\\parbox[t]{\\hsize}{\\raggedright " + LatexText.breakable(text.plain()) + "\\strut}"
                : LatexText.escape(text.plain());
    }
}
