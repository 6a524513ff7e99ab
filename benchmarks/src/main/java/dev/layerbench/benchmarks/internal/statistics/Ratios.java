package dev.layerbench.benchmarks.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** Intervals for a ratio of costs. They are made on the logarithms of fork costs: the fork is the unit of evidence. */
public final class Ratios {
    private static final double TRIM = 0.2;
    private static final Map<List<Double>, Double> QUANTILES = new ConcurrentHashMap<>();

    /** A ratio. Both bounds are NaN where the data give none. */
    public record Interval(double estimate, double low, double high) {
        public static Interval unbounded(double estimate) {
            return new Interval(estimate, Double.NaN, Double.NaN);
        }

        public List<Double> bounds() {
            return List.of(low, high);
        }
    }

    private Ratios() {}

    /** The 20% trimmed mean of paired log ratios, which a few wild forks neither move nor widen much. */
    public record Paired(double centre, double variance, int count) {
        /** The variance is that of the mean, after Tukey and McLaughlin. */
        public static Paired of(double[] logRatios) {
            int count = logRatios.length;
            int kept = kept(count);
            int cut = (count - kept) / 2;
            double[] sorted = Arrays.stream(logRatios).sorted().toArray();
            if (kept < 2) {
                return new Paired(count == 0 ? Double.NaN : sorted[0], Double.NaN, count);
            }
            double[] winsorised = Arrays.stream(sorted)
                    .map(value -> Math.max(sorted[cut], Math.min(sorted[count - 1 - cut], value)))
                    .toArray();
            return new Paired(
                    StatUtils.mean(sorted, cut, kept),
                    StatUtils.variance(winsorised) * (count - 1) / (kept * (kept - 1.0)),
                    count);
        }

        private static int kept(int count) {
            return count - 2 * (int) (TRIM * count);
        }

        /** Each tail is the chance that the truth lies beyond that bound. */
        public Interval interval(double lowTail, double highTail) {
            return around(Math.exp(centre), variance, kept(count) - 1, lowTail, highTail);
        }

        /** Returns the standard error of the logarithm for which so many pairs have an upper bound this many times their estimate. */
        public static double error(double reach, int pairs, double tail) {
            return Math.log(reach) / quantile(freedom(pairs), tail);
        }

        public static int freedom(int pairs) {
            return Math.max(1, kept(pairs) - 1);
        }

        /** Returns what more pairs of the same kind would give. */
        public Paired projectedTo(int pairs) {
            return new Paired(centre, variance * count / pairs, pairs);
        }
    }

    /** Returns Welch's interval around a ratio, from the fork costs of two separate runs. */
    public static Interval independent(double estimate, List<Double> first, List<Double> second, double tail) {
        if (first.size() < 2 || second.size() < 2) {
            return Interval.unbounded(estimate);
        }
        double a = varianceOfMeanLog(first);
        double b = varianceOfMeanLog(second);
        double freedom = a + b > 0 ? (a + b) * (a + b) / (a * a / (first.size() - 1) + b * b / (second.size() - 1)) : 1;
        return around(estimate, a + b, freedom, tail, tail);
    }

    /** Returns Student's interval around a mean, or its reciprocal, from the costs that it is made of. */
    public static Interval ofMean(double estimate, List<Double> costs, double tail) {
        return costs.size() < 2
                ? Interval.unbounded(estimate)
                : around(estimate, varianceOfMeanLog(costs), costs.size() - 1, tail, tail);
    }

    private static double varianceOfMeanLog(List<Double> costs) {
        return StatUtils.variance(costs.stream().mapToDouble(Math::log).toArray()) / costs.size();
    }

    private static Interval around(
            double estimate, double logVariance, double freedom, double lowTail, double highTail) {
        if (!Double.isFinite(logVariance) || !Double.isFinite(estimate)) {
            return Interval.unbounded(estimate);
        }
        double deviation = Math.sqrt(logVariance);
        return new Interval(
                estimate,
                estimate / Math.exp(deviation * quantile(freedom, lowTail)),
                estimate * Math.exp(deviation * quantile(freedom, highTail)));
    }

    /** Returns Student's upper quantile. The same few are asked for again and again, and each is a search. */
    public static double quantile(double freedom, double tail) {
        DoubleSupplier search = () -> new TDistribution(freedom).inverseCumulativeProbability(1 - tail);
        return freedom == Math.rint(freedom)
                ? QUANTILES.computeIfAbsent(List.of(freedom, tail), key -> search.getAsDouble())
                : search.getAsDouble();
    }

    public static double median(List<Double> values) {
        return percentile(values, 50);
    }

    public static double percentile(List<Double> values, double percent) {
        return values.isEmpty()
                ? Double.NaN
                : StatUtils.percentile(
                        values.stream().mapToDouble(Double::doubleValue).toArray(), percent);
    }
}
