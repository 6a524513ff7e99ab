package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Metering;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.Collections;
import java.util.List;

/** Whether the candidate allocates more than the baseline. */
enum Allocation {
    NO_MORE,
    /** The typical fork does, but the forks are too few or differ too much. */
    UNCLEAR,
    MORE;

    private static final double LEAST_BYTES = 0.5;
    private static final double LEAST_SHARE = 0.001;

    /** A lone fork shows nothing of how forks differ, so only a rise that is plain to see counts. */
    private static final double LONE_FORK_SHARE = 0.25;

    /** Judges the counts of the gate's own meter, which hold the benchmark's allocation alone. */
    static Allocation metered(Side old, Side now) {
        return judge(
                old.bytes(),
                now.bytes(),
                Metering.FOREIGN_BYTES * now.share(),
                Metering.FOREIGN_BYTES * old.share(),
                1);
    }

    /**
     * Judges the counts of JMH's profiler. They include each iteration's set-up, of which a slower operation carries a
     * larger share; so a rise counts only as far as it exceeds the slowdown.
     */
    static Allocation profiled(Side old, Side now) {
        double slowdown = now.cost() > old.cost() ? now.cost() / old.cost() : 1;
        double setUpGrowth = Math.max(1, now.share() / old.share());
        return judge(
                old.bytes(),
                now.bytes(),
                Sample.PROFILER_BYTES * now.share(),
                Sample.PROFILER_BYTES * old.share(),
                Math.min(slowdown, setUpGrowth));
    }

    private static Allocation judge(
            List<Double> before, List<Double> after, double newNoise, double oldNoise, double growth) {
        if (before.isEmpty() || after.isEmpty()) {
            return NO_MORE;
        }
        double most = Collections.max(before);
        double noise = LEAST_BYTES + newNoise + LEAST_SHARE * most;
        // Where the old side allocates nothing, it does not matter how much the new forks differ.
        boolean wasFree = most <= oldNoise + LEAST_BYTES;
        double scatter = before.size() < 2 || after.size() < 2
                ? LONE_FORK_SHARE * most
                : 2 * (most - Collections.min(before) + Collections.max(after) - Collections.min(after));
        if (Collections.min(after) - growth * most > noise + (wasFree ? 0 : scatter)) {
            return MORE;
        }
        boolean mostForksDo = quartile(after, 1) - growth * quartile(before, 3) > noise;
        return mostForksDo ? UNCLEAR : NO_MORE;
    }

    private static double quartile(List<Double> values, int which) {
        return Ratios.percentile(values, 25.0 * which);
    }
}
