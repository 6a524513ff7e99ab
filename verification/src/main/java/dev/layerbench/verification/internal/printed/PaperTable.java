package dev.layerbench.verification.internal.printed;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.file.FileText;
import dev.layerbench.verification.internal.sample.Parameters;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A printed table as it was understood. A value that it does not give is NaN.
 *
 * @param rows the last may be that of the uniform errors
 * @param captioned the parameters that its caption gives
 * @param hasStepRule whether its caption ties the steps to N by a formula
 * @param passedOver the lines with numbers that are neither errors nor orders
 */
public record PaperTable(
        List<Size> sizes, List<Row> rows, Parameters captioned, boolean hasStepRule, List<Integer> passedOver) {
    public static final int MAX_BYTES = 2 << 20;
    public static final int MAX_ROWS = 1000;
    public static final int MAX_SIZES = 32;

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

    /** Reads a file, or throws {@link IllegalArgumentException} with the cell that is at fault. */
    public static PaperTable read(Path file) {
        String text = FileText.read(file, MAX_BYTES);
        try {
            return parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    public static PaperTable parse(String text) {
        if (text.startsWith("%PDF") || text.startsWith("PK\u0003") || text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("this is not text; paste the table into a text file, or save it as CSV");
        }
        Body body = new Body(Line.of(FileText.normalise(text)));
        if (body.entries.isEmpty()) {
            throw new IllegalArgumentException(
                    text.isBlank()
                            ? "the file is empty"
                            : "no table was found: it needs a line of sizes, such as N=32 N=64, over rows that start with eps");
        }
        List<Key> keys = body.entries.sizes();
        List<Key> labels = body.entries.rows();
        if (keys.size() > MAX_SIZES || labels.size() > MAX_ROWS) {
            throw new IllegalArgumentException("the table has " + labels.size() + " rows and " + keys.size()
                    + " sizes; the limits are " + MAX_ROWS + " and " + MAX_SIZES);
        }
        Caption caption = Caption.of(body.captions);
        List<Row> rows = labels.stream()
                .sorted(Comparator.comparing(Key::uniform))
                .map(key -> new Row(
                        new Parameters(key.get(Role.EPS), key.get(Role.MU)),
                        key.uniform(),
                        body.entries.errors(key),
                        body.entries.orders(key)))
                .toList();
        return new PaperTable(
                IntStream.range(0, keys.size())
                        .mapToObj(index -> size(keys, index, caption))
                        .toList(),
                underCoarser(rows),
                new Parameters(caption.get(Role.EPS, 0, 1), caption.get(Role.MU, 0, 1)),
                caption.hasStepRule(),
                List.copyOf(body.passedOver));
    }

    private static Size size(List<Key> keys, int index, Caption caption) {
        Key key = keys.get(index);
        ToDoubleFunction<Role> value = role -> key.has(role) ? key.get(role) : caption.get(role, index, keys.size());
        double cells = value.applyAsDouble(Role.CELLS);
        if (Double.isNaN(cells) && key.has(Role.STEPS)) {
            // Some papers call their cells M.
            return new Size(key.get(Role.STEPS), Double.NaN, value.applyAsDouble(Role.STEP));
        }
        return key.has(Role.STEPS) || key.has(Role.STEP)
                ? new Size(cells, key.get(Role.STEPS), key.get(Role.STEP))
                : new Size(cells, value.applyAsDouble(Role.STEPS), value.applyAsDouble(Role.STEP));
    }

    /** Moves each order one column to the left, if the first column has none and the last has. */
    private static List<Row> underCoarser(List<Row> rows) {
        int last = rows.get(0).orders.size() - 1;
        IntPredicate filled =
                column -> rows.stream().anyMatch(row -> row.orders.get(column).isPrinted());
        return filled.test(0) || !filled.test(last)
                ? rows
                : rows.stream()
                        .map(row -> new Row(
                                row.pair,
                                row.uniform,
                                row.errors,
                                Stream.concat(row.orders.stream().skip(1), Stream.of(Figure.NONE))
                                        .toList()))
                        .toList();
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

    /** Returns a column's head in words. */
    public String head(int column) {
        Size size = sizes.get(column);
        boolean inSteps = Double.isNaN(size.cells)
                || sizes.stream().map(Size::cells).distinct().count() < sizes.size();
        return !inSteps
                ? "N = " + (int) size.cells
                : Double.isNaN(size.steps) ? "dt = " + Numbers.brief(size.step) : "M = " + (int) size.steps;
    }
}
