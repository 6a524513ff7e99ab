package dev.layerbench.verification.internal.printed;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.sample.Parameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One series of a printed table, as it was understood. A value that it does not give is NaN.
 *
 * @param rows the last may be that of the uniform errors
 * @param captioned the parameters that its caption gives
 * @param hasStepRule whether its caption ties the steps to N by a formula
 * @param passedOver the lines with numbers that are neither errors nor orders
 * @param name what tells it from the file's other series; it may be empty
 * @param text its caption, its notes and its own head
 * @param inWidths whether it prints h, so that each N is that of a domain of length 1
 */
public record PaperTable(
        List<Size> sizes,
        List<Row> rows,
        Parameters captioned,
        boolean hasStepRule,
        List<Integer> passedOver,
        String name,
        String text,
        boolean inWidths) {

    /** N, and M or dt. */
    public record Size(double cells, double steps, double step) {
        /** Returns a number in proportion to M. */
        double stepping() {
            return Double.isNaN(steps) ? 1 / step : steps;
        }
    }

    /** Errors, with one order under each: that toward the next size, unless every column has one. */
    public record Row(Parameters pair, boolean uniform, List<Figure> errors, List<Figure> orders) {
        public String name() {
            return uniform ? "the uniform row" : pair.names().isEmpty() ? "the row" : pair.toString();
        }
    }

    /** Returns this with other values of N. Steps that were equal to them stay so. */
    public PaperTable withCells(List<Integer> cells) {
        if (cells.size() != sizes.size() && cells.size() > 1) {
            throw new IllegalArgumentException("--n has " + cells.size() + " values and the table has " + sizes.size()
                    + " sizes; give as many, or one");
        }
        List<Size> changed = new ArrayList<>();
        for (Size size : sizes) {
            int given = cells.get(changed.size() % cells.size());
            changed.add(new Size(given, size.steps == size.cells ? given : size.steps, size.step));
        }
        return new PaperTable(changed, rows, captioned, hasStepRule, passedOver, name, text, false);
    }

    /** Returns the largest error of each column, among the rows that are not the uniform one. */
    public List<Figure> largest() {
        return IntStream.range(0, sizes.size())
                .mapToObj(column -> rows.stream()
                        .filter(row -> !row.uniform)
                        .map(row -> row.errors.get(column))
                        .filter(Figure::isPrinted)
                        .max(Comparator.comparingDouble(Figure::value))
                        .orElse(Figure.NONE))
                .toList();
    }

    /** Returns true if its text says that the errors are printed times a factor, as "error x 10^3" or "%" does. */
    public boolean statesScale(double factor) {
        long decades = Math.round(Math.log10(factor));
        String power = "(?:10 ?\\^? ?\\(?|1[eE])[-+]?0?" + Math.abs(decades) + "(?!\\d)\\)?";
        String scale = "(?:\\b(?:x|by|times|units of)|\\*) ?" + power + "|" + power + " ?(?:x\\b|\\*)"
                + (decades == 2 ? "|%" : "");
        return decades != 0
                && factor == Double.parseDouble("1e" + decades)
                && Pattern.compile("(?<![\\d.] ?)(?:" + scale + ")")
                        .matcher(text)
                        .find();
    }

    /** Returns some cells in words, each given by its row and its column. */
    public String cells(List<List<Integer>> places) {
        return places.stream()
                .collect(Collectors.groupingBy(
                        place -> place.get(0),
                        TreeMap::new,
                        Collectors.mapping(place -> head(place.get(1)), Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(row -> rows.get(row.getKey()).name() + " at " + row.getValue())
                .collect(Collectors.joining("; "));
    }

    PaperTable named(String other) {
        return new PaperTable(sizes, rows, captioned, hasStepRule, passedOver, other, text, inWidths);
    }

    /** Returns a column's head in words. */
    public String head(int column) {
        Size size = sizes.get(column);
        boolean inSteps = Double.isNaN(size.cells)
                || sizes.stream().map(Size::cells).distinct().count() < sizes.size();
        return !inSteps
                ? inWidths ? "h = " + Numbers.brief(1 / size.cells) : "N = " + (int) size.cells
                : Double.isNaN(size.steps) ? "dt = " + Numbers.brief(size.step) : "M = " + (int) size.steps;
    }
}
