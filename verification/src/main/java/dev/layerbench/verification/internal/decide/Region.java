package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The parameters that a verdict speaks of.
 *
 * @param given the study's grid
 * @param endless the parameters whose values stand for every smaller one, down to {@code least}
 * @param covers false where there is no problem, or one in another of the paper's cases
 */
public record Region(List<Parameters> given, Set<Parameters.Name> endless, double least, Predicate<Parameters> covers) {
    /** At least three values that reach the default grid's end stand for every smaller value, as that does. */
    private static final double GRID_END = 1e-16;

    /** Below this, a parameter makes a layer that a ladder may not reach. */
    static final double SMALL = 1e-3;

    public static Region of(List<Parameters> given, double least, Predicate<Parameters> covers) {
        return new Region(
                given,
                given.get(0).names().stream()
                        .filter(name -> values(given, name).size() >= 3
                                && values(given, name).get(0) <= GRID_END)
                        .collect(Collectors.toUnmodifiableSet()),
                least,
                covers);
    }

    /** Returns a parameter's distinct values, from the smallest. */
    static List<Double> values(Collection<Parameters> among, Parameters.Name name) {
        return among.stream().map(each -> each.get(name)).distinct().sorted().toList();
    }

    double min(Parameters.Name name) {
        return given.stream().mapToDouble(each -> each.get(name)).min().orElseThrow();
    }

    double max(Parameters.Name name) {
        return given.stream().mapToDouble(each -> each.get(name)).max().orElseThrow();
    }

    double floor(Parameters.Name name) {
        return endless.contains(name) ? Math.min(least, min(name)) : min(name);
    }

    /** A ridge may come down to small given values from anywhere above them. */
    double ceiling(Parameters.Name name) {
        return max(name) <= SMALL ? 1 : max(name);
    }

    /** Returns the decades above the given values, from each corner: for one parameter, and for both together. */
    List<Parameters> above() {
        Set<Parameters> found = new LinkedHashSet<>();
        for (Parameters corner : Parameters.corners(given)) {
            for (int decade = 1; decade <= -Math.log10(GRID_END); decade++) {
                Parameters both = corner;
                for (Parameters.Name name : corner.names()) {
                    double value = max(name) * Math.pow(10, decade);
                    if (value <= ceiling(name)) {
                        both = both.with(name, value);
                        found.addAll(List.of(corner.with(name, value), both));
                    }
                }
            }
        }
        return List.copyOf(found);
    }

    /** Returns the names whose values lie above all that were given. */
    public List<Parameters.Name> beyond(Parameters at) {
        return at.names().stream().filter(name -> at.get(name) > max(name)).toList();
    }

    /** Returns true if no parameter is below its given values. */
    boolean reaches(Parameters at) {
        return at.names().stream().allMatch(name -> at.get(name) >= min(name));
    }

    /** Returns the parameters that are small at a corner, and can fall further without leaving the region. */
    List<Parameters.Name> falling(Parameters corner) {
        List<Parameters.Name> small = corner.names().stream()
                .filter(name -> endless.contains(name) && corner.get(name) < SMALL)
                .toList();
        Route.Descent below = new Route.Descent(corner, small, 0);
        return small.isEmpty() || covers.test(below.at(Math.max(1.25 * below.depth(), -Math.log(GRID_END)))) ? small : List.of();
    }

    /** Returns the region in which given values that span four decades, as a test of uniformity does, go on to 0. */
    Region extended() {
        return new Region(
                given,
                given.get(0).names().stream()
                        .filter(name -> max(name) >= 9999 * min(name) || endless.contains(name))
                        .collect(Collectors.toUnmodifiableSet()),
                least,
                covers);
    }
}
