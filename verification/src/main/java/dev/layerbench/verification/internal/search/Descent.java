package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.internal.rule.Trend;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out the path on which the sizes stay and some of a corner's parameters tend to 0. */
record Descent(Climber climber, Axis axis, Pair corner, List<Pair.Name> moving) {
    /** Over the grid's last two decades ln(1/eps) gains 14%, so a ratio that gains less than this has reached its limit. */
    private static final double AT_LIMIT = 1.001;

    /** Beyond 1e-64, 1 / eps^4 would overflow. */
    private static final double DEEPEST = -Math.log(0.9e-64);

    private static final double SHALLOWEST = -Math.log(0.9e-4);
    private static final double DECADE = Math.log(10);

    /** Below this size, an error is far from its asymptote. */
    static final int LEAST_SIZE = 64;

    Track track(int surveyed) {
        Route route = Route.towardZero(corner, moving);
        int size = clearSize(surveyed);
        double end = trustedDepth(route, size);
        // Each value is twice as deep as the last: from 1e-2 to 1e-64 on the default grid.
        Track track = new Track(
                route,
                axis.at(size),
                IntStream.rangeClosed(-3, 3)
                        .mapToObj(k -> Math.scalb(end, k))
                        .filter(depth -> depth <= DEEPEST)
                        .toList());
        double[] ratios = climber.ratios(
                axis,
                DoubleStream.of(end * 7 / 8, end)
                        .mapToObj(route.pair())
                        .flatMap(pair -> climber.point(axis, pair, size, false).stream())
                        .toList());
        if (ratios.length == 2 && ratios[1] <= AT_LIMIT * ratios[0]) {
            track.ahead.removeIf(depth -> depth > 1.5 * end);
            track.rule(Trend.bounded("error / bound has reached its limit"));
        }
        return track;
    }

    /** A method of high order has reached rounding at the surveyed size, and shows its constant only at a smaller one. */
    private int clearSize(int surveyed) {
        return Stream.concat(
                        Stream.of(surveyed),
                        axis.sizes().stream()
                                .filter(size -> size >= LEAST_SIZE && size < surveyed)
                                .sorted(Comparator.reverseOrder()))
                .filter(size -> climber.reading(axis, corner, size)
                        .filter(found -> found.suspect() || found.error() <= found.noise())
                        .isEmpty())
                .findFirst()
                .orElse(surveyed);
    }

    /** Growth counts only where a solver's rounding cannot cause it, so the path then ends a decade short of that. */
    private double trustedDepth(Route route, int size) {
        double deepest = Route.depth(corner, moving);
        double depth = deepest;
        while (depth > SHALLOWEST
                && climber.reading(axis, route.pair().apply(depth), size)
                        .filter(Probe.Reading::suspect)
                        .isPresent()) {
            depth -= DECADE;
        }
        return depth < deepest ? depth - DECADE : depth;
    }
}
