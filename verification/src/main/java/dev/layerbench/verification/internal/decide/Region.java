package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters that a verdict speaks of. */
public final class Region {
    /** At least three values that reach the default grid's end stand for every smaller value, as that does. */
    private static final double GRID_END = 1e-16;

    /** Below this, a parameter makes a layer that a ladder may not reach. */
    private static final double SMALL = 1e-3;

    /** The parameters whose values stand for every smaller one, down to {@link #least}. */
    final Set<Parameters.Name> endless;

    final double least;
    private final List<Parameters> given;
    private final Predicate<Parameters> covers;
    private final Predicate<Parameters> exists;
    private final Map<Parameters.Name, NavigableSet<Double>> values;

    /**
     * Makes the region of a study's grid.
     *
     * @param least the least value that can be sampled
     * @param exists false where there is no problem
     * @param covers false there too, and where the problem is in another of the paper's cases
     */
    public Region(List<Parameters> given, double least, Predicate<Parameters> exists, Predicate<Parameters> covers) {
        this(given, values(given), least, exists, covers, Region::reachesTheEnd);
    }

    private Region(
            List<Parameters> given,
            Map<Parameters.Name, NavigableSet<Double>> values,
            double least,
            Predicate<Parameters> exists,
            Predicate<Parameters> covers,
            Predicate<NavigableSet<Double>> isEndless) {
        this.given = given;
        this.least = least;
        this.exists = exists;
        this.covers = covers;
        this.values = values;
        endless = given.get(0).names().stream()
                .filter(name -> isEndless.test(values(name)))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static boolean reachesTheEnd(NavigableSet<Double> values) {
        return values.size() >= 3 && values.first() <= GRID_END;
    }

    static Map<Parameters.Name, NavigableSet<Double>> values(List<Parameters> among) {
        return Stream.of(Parameters.Name.values())
                .collect(Collectors.toMap(
                        name -> name,
                        name -> among.stream()
                                .map(each -> each.get(name))
                                .collect(Collectors.toCollection(TreeSet::new))));
    }

    private NavigableSet<Double> values(Parameters.Name name) {
        return Objects.requireNonNull(values.get(name));
    }

    public List<Parameters> given() {
        return given;
    }

    /** Returns the same region, with its search starting from fewer pairs. */
    public Region surveyedOn(Lattice lattice) {
        return new Region(lattice.of(given), values, least, exists, covers, Region::reachesTheEnd);
    }

    private double floor(Parameters.Name name) {
        return endless.contains(name)
                ? Math.min(least, values(name).first())
                : values(name).first();
    }

    /** A ridge may come down to small given values from anywhere above them. */
    private double ceiling(Parameters.Name name) {
        return values(name).last() <= SMALL ? 1 : values(name).last();
    }

    /** Returns some parameters raised to the least that can be sampled, and rounded unless they were given. */
    Parameters nearest(Parameters wanted) {
        Parameters at = wanted;
        for (Parameters.Name name : wanted.names()) {
            double value = Math.max(wanted.get(name), floor(name));
            at = values(name).contains(value) ? at.withExactly(name, value) : at.with(name, value);
        }
        return at;
    }

    public boolean contains(Parameters at) {
        return at.names().stream().allMatch(name -> at.get(name) >= floor(name) && at.get(name) <= ceiling(name))
                && covers.test(at);
    }

    boolean isInAnotherCase(Parameters at) {
        return exists.test(at) && !covers.test(at);
    }

    /** Returns the decades above the given values, from each corner: for one parameter, and for both together. */
    List<Parameters> above() {
        Set<Parameters> found = new LinkedHashSet<>();
        for (Parameters corner : Parameters.corners(given)) {
            for (int decade = 1; decade <= -Math.log10(GRID_END); decade++) {
                Parameters both = corner;
                for (Parameters.Name name : corner.names()) {
                    Parameters alone = corner.with(name, values(name).last() * Math.pow(10, decade));
                    if (alone.get(name) <= ceiling(name)) {
                        both = both.withExactly(name, alone.get(name));
                        found.addAll(List.of(alone, both));
                    }
                }
            }
        }
        return List.copyOf(found);
    }

    /** Returns some parameters with each given value of one of them. None lies below the grid, where a derived source may be all rounding. */
    List<Parameters> linesThrough(Parameters at) {
        return at.names().stream()
                .flatMap(name -> values(name).stream().map(value -> at.withExactly(name, value)))
                .filter(this::reaches)
                .toList();
    }

    /** Returns the names whose values lie above all that were given. */
    public List<Parameters.Name> beyond(Parameters at) {
        return at.names().stream()
                .filter(name -> at.get(name) > values(name).last())
                .toList();
    }

    /** Returns those of a ray that never come down to the given values. */
    List<Parameters.Name> forEverBeyond(Route.Ray ray) {
        return beyond(ray.anchor()).stream()
                .filter(name -> ray.powers().get(name) == 0)
                .toList();
    }

    /** Returns the names whose values lie below all that were given, and may not. */
    List<Parameters.Name> halted(Parameters wanted) {
        return wanted.names().stream()
                .filter(name -> !endless.contains(name) && wanted.get(name) < floor(name))
                .toList();
    }

    /** Returns true if no parameter is below its given values. */
    boolean reaches(Parameters at) {
        return at.names().stream().allMatch(name -> at.get(name) >= values(name).first());
    }

    /** Returns the parameters that are small at a corner, and can fall further without leaving the region. */
    List<Parameters.Name> falling(Parameters corner) {
        List<Parameters.Name> small = corner.names().stream()
                .filter(name -> endless.contains(name) && corner.get(name) < SMALL)
                .toList();
        Route.Descent below = new Route.Descent(corner, small, 0);
        return small.isEmpty() || covers.test(below.at(Math.max(1.25 * below.depth(), -Math.log(GRID_END))))
                ? small
                : List.of();
    }

    /** Returns the region in which given values that span four decades, as a test of uniformity does, go on to 0; if there are such. */
    Optional<Region> extended() {
        Region wider = new Region(
                given, values, least, exists, covers, all -> all.last() >= 9999 * all.first() || reachesTheEnd(all));
        return Optional.of(wider).filter(any -> !wider.endless.equals(endless));
    }
}
