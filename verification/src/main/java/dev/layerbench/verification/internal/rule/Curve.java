package dev.layerbench.verification.internal.rule;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Positive values against the logarithm of a size. Each method counts back from the end, where 0 is the last. */
final class Curve {
    static final double DOUBLING = Math.log(2);

    private final double[] logSizes;
    private final double[] values;

    Curve(List<Step> steps, ToDoubleFunction<Step> value) {
        logSizes = steps.stream().mapToDouble(step -> Math.log(step.size())).toArray();
        values = steps.stream().mapToDouble(value).toArray();
    }

    int count() {
        return values.length;
    }

    double value(int back) {
        return values[values.length - 1 - back];
    }

    double logSize(int back) {
        return logSizes[values.length - 1 - back];
    }

    /** Returns the logarithm of the size at which {@link #slope} holds. */
    double middle(int back) {
        return (logSize(back) + logSize(back + 1)) / 2;
    }

    /** Returns the power of the size with which the values grow up to a point. */
    double slope(int back) {
        return Math.log(value(back) / value(back + 1)) / (logSize(back) - logSize(back + 1));
    }

    /** Returns what the slope gains in a doubling. */
    double bend(int back) {
        return (slope(back) - slope(back + 1)) * DOUBLING / (middle(back) - middle(back + 1));
    }

    /**
     * Returns the share of its increment that a doubling keeps: 1 for a logarithm, {@code 2^d} for a power {@code d}, and
     * {@code 2^-a} on the way to a limit like {@code size^-a}. NaN unless both increments are positive.
     */
    double keep(int back) {
        double later = increment(back);
        double earlier = increment(back + 1);
        return later > 0 && earlier > 0
                ? Math.pow(later / earlier, DOUBLING / (middle(back) - middle(back + 1)))
                : Double.NaN;
    }

    private double increment(int back) {
        return (value(back) - value(back + 1)) / (logSize(back) - logSize(back + 1));
    }
}
