package dev.layerbench.benchmarks.internal.results;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
 * @param percentiles those of its sampled times that the file has, by percent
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
        boolean doubtful,
        Map<Double, Sample> percentiles) {
    /** JMH's profiler also counts JMH, which allocates up to about this much in an iteration. */
    public static final double PROFILER_BYTES = 8192;

    /** JMH 1.37 has a colon before a percentile, and older ones a middle dot, which arrives in every wrong encoding. */
    private static final Pattern PERCENTILE = Pattern.compile("([\\w$]*?)[^\\w$]*p([01]\\.\\d+)");

    /** In a normal sample, the median scatters this many times as much as the mean. */
    private static final double MEDIAN_SCATTER = 1.25;

    /** A secondary result that is a percentile: of a group's method, or of the whole. */
    record PercentileLabel(String owner, double percent) {}

    public Sample named(Identity other) {
        return new Sample(
                other, cost, relativeError, rounding, forkCosts, bytes, iterationNanos, jvm, doubtful, percentiles);
    }

    /** The least and the greatest sample are left out: they are no percentiles. */
    Sample with(Map<Double, Sample> all) {
        Map<Double, Sample> kept = new TreeMap<>(all);
        kept.keySet().removeIf(percent -> !(percent > 0 && percent < 100));
        return new Sample(
                identity, cost, relativeError, rounding, forkCosts, bytes, iterationNanos, jvm, doubtful, kept);
    }

    /**
     * Returns a percentile of these times as a result of its own. JMH gives it no error, so it has that of the mean, widened as
     * an exponential tail would widen it.
     */
    Sample percentile(double percent, double nanos, double itsRounding, List<Double> byFork) {
        double widening = Math.max(MEDIAN_SCATTER, Math.sqrt(percent / (100 - percent)));
        return new Sample(
                identity,
                nanos,
                relativeError * cost * widening / nanos,
                itsRounding,
                byFork,
                List.of(),
                iterationNanos,
                jvm,
                doubtful,
                Map.of());
    }

    static Optional<PercentileLabel> percentileLabel(String secondaryName) {
        Matcher label = PERCENTILE.matcher(secondaryName);
        return label.matches()
                ? Optional.of(new PercentileLabel(
                        label.group(1),
                        new BigDecimal(label.group(2)).movePointRight(2).doubleValue()))
                : Optional.empty();
    }

    /** The secondary result that holds bytes for each operation. Before JMH 1.37 a middle dot stood before it. */
    static boolean isAllocation(String secondaryName) {
        return secondaryName.endsWith("gc.alloc.rate.norm");
    }
}
