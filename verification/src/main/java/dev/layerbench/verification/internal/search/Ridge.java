package dev.layerbench.verification.internal.search;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the worst eps and mu between a grid's values, and follows them as the size grows. */
final class Ridge {
    /** Four halvings place a peak within a sixteenth of a decade, and so its power within 0.1. */
    private static final int HALVINGS = 4;

    /** The two sizes at which the peak is sought lie this far apart. */
    private static final int SPAN = 16;

    /** Up to this share above the best corner, a peak is a corner's plateau. */
    private static final double PLATEAU = 1.02;

    private record Peak(Pair pair, double ratio) {}

    private final Climber climber;
    private final Axis axis;

    Ridge(Climber climber, Axis axis) {
        this.climber = climber;
        this.axis = axis;
    }

    /** Returns the path of the worst cell, unless that is one of the corners. */
    Optional<Route> find(int size, List<Pair> corners, boolean mayMove) {
        Optional<Peak> best = best(climber.scope.pairs(), size);
        if (best.isEmpty()
                || best.get().ratio
                        <= PLATEAU * best(corners, size).map(Peak::ratio).orElse(0.0)) {
            return Optional.empty();
        }
        if (!mayMove) {
            return Optional.of(Route.fixed(best.get().pair));
        }
        Pair late = refine(best.get(), size).pair;
        int smaller = axis.sizes().stream()
                .filter(other -> other * SPAN >= size)
                .findFirst()
                .orElse(size);
        Pair early = best(climber.scope.pairs(), smaller)
                .map(peak -> refine(peak, smaller).pair)
                .orElse(late);
        Map<Pair.Name, Double> powers = new EnumMap<>(Pair.Name.class);
        for (Pair.Name name : late.names()) {
            double power =
                    Math.rint(2 * Math.log(early.get(name) / late.get(name)) / Math.log((double) size / smaller)) / 2;
            // Beyond the power 4, two different peaks were found.
            if (power > 0 && power <= 4 && climber.scope.endless().contains(name)) {
                powers.put(name, power);
            }
        }
        return Optional.of(powers.isEmpty() ? Route.fixed(late) : Route.through(late, size, powers, axis.sizeName()));
    }

    private Peak refine(Peak start, int size) {
        Peak peak = start;
        for (int halving = 1; halving <= HALVINGS; halving++) {
            double factor = Math.pow(10, Math.scalb(1.0, -halving));
            for (Pair.Name name : start.pair.names()) {
                Pair centre = peak.pair;
                DoubleSummaryStatistics range = climber.scope.values(name);
                peak = best(
                                Stream.concat(
                                                Stream.of(centre),
                                                DoubleStream.of(centre.get(name) * factor, centre.get(name) / factor)
                                                        .filter(value ->
                                                                value > range.getMin() && value < range.getMax())
                                                        .mapToObj(value -> centre.with(name, value)))
                                        .toList(),
                                size)
                        .orElse(peak);
            }
        }
        return peak;
    }

    private Optional<Peak> best(List<Pair> pairs, int size) {
        List<Point> points = pairs.stream()
                .flatMap(pair -> climber.point(axis, pair, size, false).stream())
                .toList();
        double[] ratios = climber.ratios(axis, points);
        return IntStream.range(0, ratios.length)
                .filter(index -> ratios[index] > 0)
                .mapToObj(index -> new Peak(points.get(index).pair(), ratios[index]))
                .max(Comparator.comparingDouble(Peak::ratio));
    }
}
