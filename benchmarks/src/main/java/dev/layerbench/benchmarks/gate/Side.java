package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Sample;
import java.util.Collections;
import java.util.List;

/**
 * What is known of one side of one benchmark.
 *
 * @param bytes each fork's allocation for each operation; empty if not measured
 * @param iterationNanos the length of an iteration
 */
record Side(double cost, int forks, List<Double> bytes, double iterationNanos) {
    static final Side ABSENT = new Side(Double.NaN, 0, List.of(), Double.NaN);

    /** JMH itself allocates up to about this much in an iteration, which shows as a little for each operation. */
    static final double HARNESS_BYTES = 8192;

    /** How much that differs between forks of one JMH on one JVM. */
    static final double HARNESS_JITTER = 1024;

    private static final double LEAST_BYTES = 0.5;
    private static final double LEAST_SHARE = 0.001;

    static Side of(Sample sample) {
        return new Side(sample.cost(), sample.forkCosts().size(), sample.bytes(), sample.iterationNanos());
    }

    /**
     * Returns true if every fork allocates more than every fork of {@code old}, by more than noise could explain.
     *
     * @param harnessNoise the bytes in an iteration by which JMH's own allocation may differ between the sides
     */
    boolean allocatesMoreThan(Side old, double harnessNoise) {
        if (bytes.isEmpty() || old.bytes.isEmpty()) {
            return false;
        }
        double most = Collections.max(old.bytes);
        // A slower operation carries a larger share of the harness's allocation.
        double harness = harnessNoise * share() + HARNESS_BYTES * Math.max(0, share() - old.share());
        // Where the old side allocates nothing, it does not matter how much the new forks differ.
        boolean wasFree = most <= HARNESS_BYTES * old.share() + LEAST_BYTES;
        double scatter =
                wasFree ? 0 : 2 * (most - Collections.min(old.bytes) + Collections.max(bytes) - Collections.min(bytes));
        return Collections.min(bytes) - most > LEAST_BYTES + harness + LEAST_SHARE * most + scatter;
    }

    /** Returns one operation's share of an iteration. */
    private double share() {
        return Math.min(1, cost / iterationNanos);
    }
}
