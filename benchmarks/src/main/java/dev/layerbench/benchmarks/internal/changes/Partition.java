package dev.layerbench.benchmarks.internal.changes;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The division of a series into level stretches that has the least loss, with a price for each cut. */
final class Partition {
    private Partition() {}

    /** Returns the first index of each stretch but the first. It is Viterbi's algorithm, on the levels that the series comes near. */
    static int[] cuts(double[] values, Noise noise, double scatter, double price) {
        double grain = scatter / 3;
        double[] levels = DoubleStream.concat(
                        Arrays.stream(Robust.runningMedian(values, 1)),
                        Arrays.stream(values, Math.max(0, values.length - 2), values.length))
                .map(level -> Math.rint(level / grain) * grain)
                .sorted()
                .distinct()
                .toArray();
        double[] losses = new double[levels.length];
        int[] starts = new int[levels.length];
        int[] bestStart = new int[values.length];
        double best = 0;
        for (int index = 0; index < values.length; index++) {
            double afresh = best + price;
            best = Double.POSITIVE_INFINITY;
            for (int level = 0; level < levels.length; level++) {
                if (losses[level] > afresh) {
                    losses[level] = afresh;
                    starts[level] = index;
                }
                losses[level] += noise.loss(values[index] - levels[level]);
                if (losses[level] < best) {
                    best = losses[level];
                    bestStart[index] = starts[level];
                }
            }
        }
        return IntStream.iterate(bestStart[values.length - 1], start -> start > 0, start -> bestStart[start - 1])
                .sorted()
                .toArray();
    }
}
