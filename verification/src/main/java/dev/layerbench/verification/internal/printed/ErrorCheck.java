package dev.layerbench.verification.internal.printed;

import dev.layerbench.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Printed errors beside computed ones. */
public record ErrorCheck(List<Entry> entries) {
    /** A factor or a shift can be fitted to fewer entries by chance. */
    private static final int LEAST_FOR_CAUSE = 3;

    /** Another truth, or another code for the same method, may move an error by this share. */
    private static final double NEAR = 0.02;

    /** The reference solver is asked for no more than this share of an error, and no less than the next. */
    private static final double FINEST = 2e-5;

    private static final double COARSEST = 3e-3;

    /** Orders checks by how well they agree: wholly, within 2%, in most entries, and then on the whole. */
    public static final Comparator<ErrorCheck> NEAREST_FIRST = Comparator.comparing(
                    (ErrorCheck check) -> !check.isMatch())
            .thenComparing(check -> !check.isNear())
            .thenComparingInt(check -> check.isMostlyMatch() ? -check.matches() : 0)
            .thenComparingDouble(check -> check.isMostlyMatch() ? 0 : check.distance());

    /**
     * One printed error.
     *
     * @param computed NaN if it cannot be had
     * @param slack how far the two may differ beyond the printed digits
     */
    public record Entry(int row, int column, Figure printed, double computed, double slack) {
        boolean matches(Figure.Cut cut) {
            return printed.least(cut) - slack <= computed && computed <= printed.most(cut) + slack;
        }

        public Entry beside(double other, double otherSlack) {
            return new Entry(row, column, printed, other, otherSlack);
        }

        /** Returns how far the computed error lies outside those that round to the printed one. */
        public double gap() {
            return Math.abs(printed.value() - computed) - printed.unit() / 2;
        }

        public boolean isNear() {
            return gap() <= NEAR * computed + slack;
        }

        public double ratio() {
            return printed.value() / computed;
        }
    }

    /** Sets some rows beside the values that a function gives for a row and a column. */
    public static ErrorCheck of(
            List<PaperTable.Row> rows,
            ToDoubleBiFunction<Integer, Integer> computed,
            ToDoubleBiFunction<Integer, Integer> slack) {
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).errors().size(); column++) {
                Figure printed = rows.get(row).errors().get(column);
                if (printed.isPrinted()) {
                    entries.add(new Entry(
                            row,
                            column,
                            printed,
                            computed.applyAsDouble(row, column),
                            slack.applyAsDouble(row, column)));
                }
            }
        }
        return new ErrorCheck(entries);
    }

    /** Returns the entries that were computed. */
    public List<Entry> known() {
        return entries.stream().filter(entry -> !Double.isNaN(entry.computed)).toList();
    }

    /** Digits count as cut off, and not rounded, only if that explains every entry. */
    public Figure.Cut cut() {
        Predicate<Figure.Cut> explains = cut -> known().stream().allMatch(entry -> entry.matches(cut));
        return !explains.test(Figure.Cut.ROUNDED) && explains.test(Figure.Cut.TRUNCATED)
                ? Figure.Cut.TRUNCATED
                : Figure.Cut.ROUNDED;
    }

    public List<Entry> misses() {
        Figure.Cut cut = cut();
        return known().stream().filter(entry -> !entry.matches(cut)).toList();
    }

    public int matches() {
        return known().size() - misses().size();
    }

    public boolean isMatch() {
        return matches() > 0 && misses().isEmpty();
    }

    public boolean isMostlyMatch() {
        return 2 * matches() > entries.size();
    }

    public boolean isNear() {
        return !known().isEmpty() && known().stream().allMatch(Entry::isNear);
    }

    /** Returns how far printed and computed errors lie apart, on the whole. */
    public double distance() {
        return known().stream()
                .mapToDouble(entry -> Math.abs(Math.log(entry.ratio())))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns how many digits were compared. Rows are often alike, so each column counts once. */
    public double digits() {
        return known().stream()
                .collect(Collectors.toMap(
                        Entry::column,
                        entry -> Math.log10(
                                Math.max(1, entry.printed.value() / (entry.printed.unit() + 2 * entry.slack))),
                        Math::max))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** Returns to what share an error must be known, to be held to the printed digits. */
    public double precision() {
        return Math.max(
                FINEST,
                entries.stream()
                        .mapToDouble(entry -> entry.printed.unit() / entry.printed.value() / 4)
                        .reduce(COARSEST, Math::min));
    }

    /** Returns the range of printed over computed. */
    public DoubleSummaryStatistics ratios() {
        return known().stream()
                .mapToDouble(Entry::ratio)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** Returns the simplest number that turns every computed error into the printed one, if there is one. */
    public OptionalDouble factor() {
        List<Entry> known = known();
        // A scaled table may have been rounded twice.
        double least = known.stream()
                .mapToDouble(entry -> (entry.printed.value() - reach(entry)) / entry.computed)
                .max()
                .orElse(0);
        double most = known.stream()
                .mapToDouble(entry -> (entry.printed.value() + reach(entry)) / entry.computed)
                .min()
                .orElse(0);
        if (known.size() < LEAST_FOR_CAUSE
                || !(0 < least && least <= most)
                || (least <= 1 && 1 <= most)
                || Double.isInfinite(most)) {
            return OptionalDouble.empty();
        }
        return IntStream.rangeClosed(1, 17)
                .mapToDouble(digits -> Double.parseDouble(Numbers.rounded((least + most) / 2, digits)))
                .filter(factor -> least <= factor && factor <= most)
                .findFirst();
    }

    private static double reach(Entry entry) {
        return entry.printed.unit() + entry.slack;
    }

    /** Returns by how many columns the printed errors stand to the left of the computed ones, if they do. */
    public OptionalInt shift() {
        Map<List<Integer>, Entry> byPlace =
                known().stream().collect(Collectors.toMap(entry -> List.of(entry.row, entry.column), entry -> entry));
        return IntStream.of(1, -1, 2, -2)
                .filter(shift -> {
                    List<Entry> moved = known().stream()
                            .flatMap(entry -> Stream.ofNullable(byPlace.get(List.of(entry.row, entry.column + shift)))
                                    .map(other -> new Entry(
                                            entry.row, entry.column, entry.printed, other.computed, other.slack)))
                            .toList();
                    return moved.size() >= LEAST_FOR_CAUSE - 1
                            && new ErrorCheck(moved).misses().isEmpty();
                })
                .findFirst();
    }

    /** Returns the column, counted from an entry's own, whose computed error it prints; 0 if there is none. */
    public int source(Entry miss) {
        return known().stream()
                .filter(other -> other.row == miss.row
                        && new Entry(miss.row, miss.column, miss.printed, other.computed, other.slack)
                                .matches(Figure.Cut.ROUNDED))
                .mapToInt(other -> other.column - miss.column)
                .findFirst()
                .orElse(0);
    }
}
