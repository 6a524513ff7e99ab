package dev.layerbench.benchmarks.internal.statistics;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** Intervals for a ratio of costs. They are made on the logarithms of fork costs: the fork is the unit of evidence. */
public final class Ratios {
    private static final double TRIM = 0.2;

    /** A ratio. Both bounds are NaN where the data give none. */
    public record Interval(double estimate, double low, double high) {
        public static Interval unbounded(double estimate) {
            return new Interval(estimate, Double.NaN, Double.NaN);
        }
    }

    private Ratios() {}

    /**
     * Returns the Tukey-McLaughlin interval for the 20% trimmed mean of paired log ratios, which a few wild forks
     * neither move nor widen much.
     *
     * @param tail the chance that the truth lies beyond each bound
     */
    public static Interval paired(double[] logRatios, double tail) {
        int count = logRatios.length;
        int cut = (int) (TRIM * count);
        int kept = count - 2 * cut;
        double[] sorted = Arrays.stream(logRatios).sorted().toArray();
        double centre = count == 0 ? Double.NaN : StatUtils.mean(sorted, cut, kept);
        if (kept < 2) {
            return Interval.unbounded(Math.exp(centre));
        }
        double[] winsorised = Arrays.stream(sorted)
                .map(value -> Math.max(sorted[cut], Math.min(sorted[count - 1 - cut], value)))
                .toArray();
        double variance = StatUtils.variance(winsorised) * (count - 1) / (kept * (kept - 1.0));
        return around(Math.exp(centre), variance, kept - 1, tail);
    }

    /** Returns Welch's interval around a ratio, from the fork costs of two separate runs. */
    public static Interval independent(double estimate, List<Double> first, List<Double> second, double tail) {
        if (first.size() < 2 || second.size() < 2) {
            return Interval.unbounded(estimate);
        }
        double a = varianceOfMeanLog(first);
        double b = varianceOfMeanLog(second);
        double freedom = a + b > 0 ? (a + b) * (a + b) / (a * a / (first.size() - 1) + b * b / (second.size() - 1)) : 1;
        return around(estimate, a + b, freedom, tail);
    }

    private static double varianceOfMeanLog(List<Double> costs) {
        return StatUtils.variance(costs.stream().mapToDouble(Math::log).toArray()) / costs.size();
    }

    private static Interval around(double estimate, double logVariance, double freedom, double tail) {
        if (!Double.isFinite(logVariance) || !Double.isFinite(estimate)) {
            return Interval.unbounded(estimate);
        }
        double factor =
                Math.exp(Math.sqrt(logVariance) * new TDistribution(freedom).inverseCumulativeProbability(1 - tail));
        return new Interval(estimate, estimate / factor, estimate * factor);
    }

    public static double median(List<Double> values) {
        return values.isEmpty()
                ? Double.NaN
                : StatUtils.percentile(
                        values.stream().mapToDouble(Double::doubleValue).toArray(), 50);
    }
}
