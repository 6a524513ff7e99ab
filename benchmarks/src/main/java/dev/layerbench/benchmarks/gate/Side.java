package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Sample;
import java.util.List;

/**
 * What is known of one side of one benchmark.
 *
 * @param bytes each fork's allocation for each operation; empty if not measured
 * @param iterationNanos the length of an iteration
 */
record Side(double cost, int forks, List<Double> bytes, double iterationNanos) {
    static final Side ABSENT = new Side(Double.NaN, 0, List.of(), Double.NaN);

    static Side of(Sample sample) {
        return new Side(sample.cost(), sample.forkCosts().size(), sample.bytes(), sample.iterationNanos());
    }

    /** Returns one operation's share of an iteration. */
    double share() {
        return cost < iterationNanos ? cost / iterationNanos : 1;
    }
}
