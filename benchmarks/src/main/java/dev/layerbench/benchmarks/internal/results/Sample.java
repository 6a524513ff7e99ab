package dev.layerbench.benchmarks.internal.results;

import java.util.List;

/**
 * One benchmark's result, as cost in nanoseconds for each operation, whatever its mode and unit were.
 *
 * @param cost NaN unless the score was positive and finite
 * @param relativeError JMH's own 99.9% error over the score, or NaN
 * @param rounding what the file's rounding adds to that, over the score
 * @param forkCosts the cost of each fork; empty if the file does not say
 * @param bytes what each fork allocated for each operation, at the least; empty if not measured
 * @param iterationNanos the length of an iteration
 * @param doubtful true for a secondary result that may be a counter rather than a method of a group
 */
public record Sample(
        Identity identity,
        double cost,
        double relativeError,
        double rounding,
        List<Double> forkCosts,
        List<Double> bytes,
        double iterationNanos,
        String jvm,
        boolean doubtful) {

    public Sample named(Identity other) {
        return new Sample(other, cost, relativeError, rounding, forkCosts, bytes, iterationNanos, jvm, doubtful);
    }

    /** The secondary result that holds bytes for each operation. Before JMH 1.37 a middle dot stood before it. */
    static boolean isAllocation(String secondaryName) {
        return secondaryName.endsWith("gc.alloc.rate.norm");
    }
}
