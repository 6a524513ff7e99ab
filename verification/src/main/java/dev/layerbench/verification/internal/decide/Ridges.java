package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Site;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the ray along which a local maximum of error / bound moves as the size grows. */
record Ridges(
        Ratios ratios, Refinement refinement, @Nullable Site site) {
    /** A peak is sought in steps of these many decades, and a ray's power in steps of these sizes. */
    private static final double[] DECADES = {0.5, 0.25, 0.125};

    private static final double[] POWERS = {0.5, 1.0 / 6};

    /** On the edge of a case, mu falls like the root of eps. */
    private static final int TWELFTHS = 12;

    /** A layer of width eps^(1/12) would be the steepest. */
    private static final double STEEPEST = 12;

    /** A maximum that moves more slowly, as a Shishkin mesh's does like 1/ln(N), is followed at fixed parameters. */
    private static final double GENTLEST = 0.3;

    /** Up to this bend, a ray is on its ridge. */
    private static final double STRAIGHT = 0.1;

    /** A ridge that is steep enough to be broad lies below this. */
    private static final double DEEP = 1e-8;

    /** Returns the ray of the maximum that a climb reaches. If it leaves the given values for good, the climb is made again within them. */
    Route.Ray from(Parameters start, int size) {
        Route.Ray free = through(peak(start, size, List.of()), size);
        List<Parameters.Name> held = ratios.region.forEverBeyond(free);
        return held.isEmpty() ? free : through(peak(start, size, held), size);
    }

    /** Returns the highest of the grid's lines through some parameters, or those themselves if they are level with it. */
    Parameters highestOnLines(Parameters start, int size) {
        return climb(start, size, at -> at, at -> ratios.region.linesThrough(start).stream());
    }

    /** Returns the parameters of the local maximum that is reached by climbing from some, with a few of them held. */
    Parameters peak(Parameters start, int size, List<Parameters.Name> held) {
        Parameters peak = start;
        for (double decades : DECADES) {
            peak = climb(
                    peak,
                    size,
                    at -> at,
                    at -> at.names().stream()
                            .filter(name -> !held.contains(name))
                            .flatMap(name -> Stream.of(decades, -decades)
                                    .map(step -> at.with(name, at.get(name) * Math.pow(10, step)))));
        }
        return peak;
    }

    /** Returns the ray through a peak that meets the same maximum on the rung before, and then at an earlier size. */
    private Route.Ray through(Parameters peak, int size) {
        int earlySize = refinement.below(size, Survey.SPAN);
        Route.Ray ray = Route.Ray.fixed(peak, size);
        for (Parameters.Name name : peak.names()) {
            ray = tilt(ray, name, refinement.below(size, 1), POWERS[0]);
            for (double step : POWERS) {
                ray = step == POWERS[0] || ray.powers().get(name) > 0 ? tilt(ray, name, earlySize, step) : ray;
            }
            ray = ray.powers().get(name) < GENTLEST ? ray.with(name, 0) : ray;
        }
        return straightest(ray);
    }

    /**
     * A ray that leaves its case ends there, and so its growth proves nothing. It is turned to run along the edge of the case, by letting a
     * parameter fall faster; where none can, it stays at its anchor.
     */
    Route.Ray withinCase(Route.Ray ray) {
        double top = refinement.sizes().get(refinement.sizes().size() - 1);
        if (!ray.moves() || !leaves(ray, top)) {
            return ray;
        }
        return IntStream.rangeClosed(1, (int) (TWELFTHS * STEEPEST))
                .boxed()
                .flatMap(more -> ray.anchor().names().stream()
                        .filter(ratios.region.endless::contains)
                        .map(name -> ray.with(
                                name, (Math.rint(TWELFTHS * ray.powers().get(name)) + more) / TWELFTHS)))
                .filter(turned -> !leaves(turned, top * top))
                .findFirst()
                .orElse(Route.Ray.fixed(ray.anchor(), ray.size()));
    }

    /** Once one parameter halts at its least given value, a ray may come back into its case. So its end does not tell. */
    private boolean leaves(Route.Ray ray, double top) {
        return DoubleStream.iterate(top, size -> size > ray.size(), size -> size / 2)
                .anyMatch(size -> ratios.region.isInAnotherCase(ratios.region.nearest(ray.at(size))));
    }

    /** A broad ridge with ripples misleads a climb. But along any ray of the ridge's own power, the ratio is a power too. */
    private Route.Ray straightest(Route.Ray climbed) {
        double bend = bends(List.of(climbed))[0];
        if (bend <= STRAIGHT) {
            return climbed;
        }
        List<Route.Ray> rays = climbed.anchor().names().stream()
                .filter(name ->
                        climbed.powers().get(name) > 0 || climbed.anchor().get(name) < DEEP)
                .flatMap(name -> IntStream.rangeClosed(1, 16).mapToObj(halves -> climbed.with(name, halves / 2.0)))
                .toList();
        double[] bends = bends(rays);
        return IntStream.range(0, bends.length)
                .filter(index -> bends[index] <= Math.min(STRAIGHT, bend / 4))
                .boxed()
                .min(Comparator.comparingDouble(index -> bends[index]))
                .map(rays::get)
                .orElse(climbed);
    }

    /** Returns how far the logarithm of the ratio is from a straight line along each ray, over the rungs up to its anchor. */
    private double[] bends(List<Route.Ray> rays) {
        double[][] logs = IntStream.range(0, rays.isEmpty() ? 0 : Growth.LEAST_SIZES)
                .map(back -> refinement.below((int) rays.get(0).size() + 1, back + 1))
                .mapToObj(size -> Arrays.stream(
                                heights(rays.stream().map(ray -> ray.at(size)).toList(), size))
                        .map(Math::log)
                        .toArray())
                .toArray(double[][]::new);
        return IntStream.range(0, rays.size())
                .mapToDouble(ray -> IntStream.of(0, 1)
                        .mapToDouble(back -> Math.abs(logs[back][ray] - 2 * logs[back + 1][ray] + logs[back + 2][ray]))
                        .sum())
                .toArray();
    }

    /** Returns the ratio at some parameters, or 0 where it cannot be told. */
    private double[] heights(List<Parameters> all, int size) {
        Map<Parameters, Observation> found = ratios.observe(refinement, all, size);
        return all.stream()
                .mapToDouble(each ->
                        found.containsKey(each) ? found.get(each).at(site).height() : 0)
                .toArray();
    }

    private Route.Ray tilt(Route.Ray start, Parameters.Name name, int size, double step) {
        return climb(
                start,
                size,
                ray -> ray.at(size),
                ray -> Stream.of(step, -step)
                        .map(change -> Math.rint(6 * (ray.powers().get(name) + change)) / 6)
                        .filter(power -> power >= 0 && power <= STEEPEST)
                        .map(power -> ray.with(name, power)));
    }

    /** Moves to the highest neighbour for as long as that is not level with the last. */
    private <T> T climb(T start, int size, Function<T, Parameters> place, Function<T, Stream<T>> neighbours) {
        for (T best = start; ; ) {
            List<T> around =
                    Stream.concat(Stream.of(best), neighbours.apply(best)).toList();
            double[] heights = heights(around.stream().map(place).toList(), size);
            int highest = IntStream.range(0, heights.length)
                    .reduce((one, other) -> heights[other] > heights[one] ? other : one)
                    .orElseThrow();
            if (!(heights[highest] > Survey.LEVEL * heights[0])) {
                return best;
            }
            best = around.get(highest);
        }
    }
}
