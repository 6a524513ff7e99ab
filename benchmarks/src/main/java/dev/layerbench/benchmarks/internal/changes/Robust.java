package dev.layerbench.benchmarks.internal.changes;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Centres that a few wild values do not move. */
public final class Robust {
    /** The degrees of freedom of Student's t, which stands for the noise of a benchmark's runs. */
    static final double FREEDOM = 4;

    private static final int ROUNDS = 6;

    private Robust() {}

    /** Returns NaN if there are no values. */
    public static double median(double[] values) {
        return median(values, 0, values.length);
    }

    public static double median(double[] values, int from, int to) {
        double[] sorted = Arrays.copyOfRange(values, from, to);
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the likeliest centre under Student's t, starting from the median. */
    static double centre(double[] values, int from, int to, double scatter) {
        double centre = median(values, from, to);
        for (int round = 0; round < ROUNDS; round++) {
            double weights = 0;
            double sum = 0;
            for (int index = from; index < to; index++) {
                double residual = values[index] - centre;
                double weight = 1 / (FREEDOM + residual * residual / (scatter * scatter));
                weights += weight;
                sum += weight * residual;
            }
            centre += sum / weights;
        }
        return centre;
    }

    /** Returns the median of each value with its neighbours, so many to a side; at an end, with as many on the other side. */
    static double[] runningMedian(double[] values, int reach) {
        int width = Math.min(values.length, 2 * reach + 1);
        return IntStream.range(0, values.length)
                .map(index -> Math.max(0, Math.min(values.length - width, index - reach)))
                .mapToDouble(from -> median(values, from, from + width))
                .toArray();
    }
}
