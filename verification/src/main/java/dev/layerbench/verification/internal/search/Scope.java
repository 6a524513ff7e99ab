package dev.layerbench.verification.internal.search;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a verdict speaks of.
 *
 * @param pairs the grid's cells
 * @param endless the parameters whose values stand for every value down to 0
 * @param covers false for a pair that lies in another of the paper's cases
 */
public record Scope(List<Pair> pairs, Set<Pair.Name> endless, Predicate<Pair> covers) {
    /** A list of at least this many values that reaches the default grid's end stands for every smaller value, as that does. */
    private static final int LEAST_VALUES = 3;

    private static final double GRID_END = 1e-16;

    /** Returns the parameters of a grid that are taken to tend to 0. */
    public static Set<Pair.Name> endlessIn(List<Pair> grid) {
        return grid.get(0).names().stream()
                .filter(name -> values(grid, name).getMin() <= GRID_END
                        && values(grid, name).getCount() >= LEAST_VALUES)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static DoubleSummaryStatistics values(List<Pair> pairs, Pair.Name name) {
        return pairs.stream().mapToDouble(pair -> pair.get(name)).distinct().summaryStatistics();
    }

    DoubleSummaryStatistics values(Pair.Name name) {
        return values(pairs, name);
    }

    /** Returns true if a parameter is above 1 and above the grid, as on the first rungs of a steep ridge. */
    boolean isAbove(Pair pair) {
        return pair.names().stream()
                .anyMatch(name ->
                        pair.get(name) > 1 && pair.get(name) > values(name).getMax());
    }

    /** Returns true if a parameter's values span four decades, enough to be meant as a test of uniformity. */
    boolean isWide(Pair.Name name) {
        return values(name).getMax() >= 9999 * values(name).getMin();
    }

    /** Returns the extreme cells among some, in each of the four diagonal directions, with the smallest first. */
    public static List<Pair> corners(List<Pair> among) {
        return Stream.of(new int[][] {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}})
                .flatMap(signs -> among.stream()
                        .max(Comparator.comparingDouble(
                                // The weights differ, so that cells on a diagonal do not tie.
                                pair -> 1.01 * signs[0] * log(pair.eps()) + signs[1] * log(pair.mu())))
                        .stream())
                .distinct()
                .toList();
    }

    private static double log(double value) {
        return Double.isNaN(value) ? 0 : Math.log(value);
    }

    /** Returns the cell of the grid whose parameters have about seven eighths of a pair's decades, if one has fewer. */
    Optional<Pair> wider(Pair pair) {
        ToDoubleFunction<Pair> distance = other -> pair.names().stream()
                .mapToDouble(name -> Math.abs(Math.log(other.get(name)) - 0.875 * Math.log(pair.get(name))))
                .sum();
        return pairs.stream().filter(other -> other.exceeds(pair)).min(Comparator.comparingDouble(distance));
    }
}
