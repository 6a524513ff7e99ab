package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Holds a table's orders against its errors, under the formula and the placing that fit best.
 *
 * @param formula in words
 * @param compared how many orders have both of their errors printed
 * @param unchecked how many have not
 */
public record OrderCheck(String formula, Figure.Cut cut, int compared, int unchecked, List<Miss> misses) {
    /** An order that its errors do not give: to their digits, they give from {@code least} to {@code most}. */
    public record Miss(PaperTable.Row row, int column, double printed, double least, double most) {}

    /** A formula divides the logarithm of two errors' ratio by something, and may then change it, monotonely. */
    private record Formula(
            String words, ToDoubleBiFunction<PaperTable.Size, PaperTable.Size> divisor, DoubleUnaryOperator then) {
        Formula(String words, ToDoubleBiFunction<PaperTable.Size, PaperTable.Size> divisor) {
            this(words, divisor, order -> order);
        }
    }

    private static final List<Formula> FORMULAS = List.of(
            new Formula("ln(E / E') / ln(N' / N)", (size, next) -> Math.log(next.cells() / size.cells())),
            new Formula("ln(E / E') / ln(M' / M)", (size, next) -> Math.log(next.stepping() / size.stepping())),
            new Formula(
                    "ln(E / E') / ln((ln N / N) / (ln N' / N')), the order in ln N / N",
                    (size, next) ->
                            Math.log(Math.log(size.cells()) * next.cells() / (Math.log(next.cells()) * size.cells()))),
            new Formula(
                    "the slope ln(E' / E) / ln(N' / N)",
                    (size, next) -> Math.log(next.cells() / size.cells()),
                    order -> -order),
            new Formula("the ratio E / E'", (size, next) -> 1, Math::exp));

    /** Room for the arithmetic here, where a table has all of a double's digits. */
    private static final double ARITHMETIC = 1e-9;

    /** {@code slack} is how far an order may be off beyond what its digits allow. */
    public static OrderCheck of(PaperTable table, double slack) {
        int last = table.sizes().size() - 1;
        boolean everyColumn =
                table.rows().stream().anyMatch(row -> row.orders().get(last).isPrinted());
        List<OrderCheck> checks = new ArrayList<>();
        for (Figure.Cut cut : Figure.Cut.values()) {
            for (Formula formula : FORMULAS) {
                for (int shift = 0; shift <= (everyColumn ? 1 : 0); shift++) {
                    checks.add(of(table, formula, cut, shift, slack + ARITHMETIC));
                }
            }
        }
        // A less usual reading must explain every order, or at least twice as many, to be preferred.
        OrderCheck usual =
                checks.stream().filter(check -> check.compared > 0).findFirst().orElse(checks.get(0));
        return checks.stream()
                .filter(check ->
                        check.compared > 0 && (check.misses.isEmpty() || check.matches() > 2 * usual.matches()))
                .min(Comparator.comparingInt(check -> check.misses.size()))
                .orElse(usual);
    }

    private static OrderCheck of(PaperTable table, Formula formula, Figure.Cut cut, int shift, double slack) {
        List<Miss> misses = new ArrayList<>();
        int printed = 0;
        int compared = 0;
        for (PaperTable.Row row : table.rows()) {
            for (int column = 0; column < row.orders().size(); column++) {
                Figure order = row.orders().get(column);
                int from = column - shift;
                printed += order.isPrinted() ? 1 : 0;
                if (!order.isPrinted() || from < 0 || from + 1 >= row.orders().size()) {
                    continue;
                }
                double divisor = formula.divisor.applyAsDouble(
                        table.sizes().get(from), table.sizes().get(from + 1));
                List<Miss> readings = new ArrayList<>();
                for (List<Figure> errors : errorsOf(table, row)) {
                    Figure coarse = errors.get(from);
                    Figure fine = errors.get(from + 1);
                    if (divisor > 0 && coarse.value() > 0 && fine.value() > 0) {
                        double one = formula.then.applyAsDouble(Math.log(coarse.least(cut) / fine.most(cut)) / divisor);
                        double other =
                                formula.then.applyAsDouble(Math.log(coarse.most(cut) / fine.least(cut)) / divisor);
                        readings.add(new Miss(row, column, order.value(), Math.min(one, other), Math.max(one, other)));
                    }
                }
                compared += readings.isEmpty() ? 0 : 1;
                if (!readings.isEmpty()
                        && !isLeastOfRows(table, row)
                        && readings.stream()
                                .allMatch(range -> order.most(cut) + slack < range.least
                                        || order.least(cut) - slack > range.most)) {
                    misses.add(readings.get(0));
                }
            }
        }
        return new OrderCheck(formula.words, cut, compared, printed - compared, misses);
    }

    /** A table's only row of orders, at its foot, may be that of its largest errors. */
    private static List<List<Figure>> errorsOf(PaperTable table, PaperTable.Row row) {
        if (row.errors().stream().noneMatch(Figure::isPrinted)) {
            return row.uniform() ? List.of(table.largest()) : List.of();
        }
        boolean only = !row.uniform()
                && row.equals(table.rows().get(table.rows().size() - 1))
                && table.rows().stream()
                                .filter(other -> other.orders().stream().anyMatch(Figure::isPrinted))
                                .count()
                        == 1;
        return only ? List.of(row.errors(), table.largest()) : List.of(row.errors());
    }

    /** Some papers define the uniform order as the least of the orders above it. */
    private static boolean isLeastOfRows(PaperTable table, PaperTable.Row row) {
        return row.uniform()
                && IntStream.range(0, row.orders().size())
                        .filter(other -> row.orders().get(other).isPrinted())
                        .allMatch(other -> table.rows().stream()
                                        .filter(above -> !above.uniform())
                                        .map(above -> above.orders().get(other))
                                        .filter(Figure::isPrinted)
                                        .mapToDouble(Figure::value)
                                        .min()
                                        .orElse(Double.NaN)
                                == row.orders().get(other).value());
    }

    public int matches() {
        return compared - misses.size();
    }
}
