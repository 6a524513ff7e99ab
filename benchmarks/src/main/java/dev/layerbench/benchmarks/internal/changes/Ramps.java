package dev.layerbench.benchmarks.internal.changes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Replaces a staircase by one ramp, where that describes the series better. */
final class Ramps {
    /** Over fewer runs, a ramp is a few steps. */
    private static final int SHORTEST = 8;

    /** Its ends are first tried at so many places, and then between the best of those. */
    private static final int GRID = 32;

    private final Shape stairs;
    private final double[] values;
    private final double variance;
    private final Prices prices;

    /** Of the values before each index: their sum, and their sum weighted by the index. */
    private final double[] sums;

    private final double[] moments;

    private record Fit(Transition ramp, double gain) {}

    private Ramps(double[] values, Shape stairs, double variance, Prices prices) {
        this.values = values;
        this.stairs = stairs;
        this.variance = variance;
        this.prices = prices;
        sums = new double[values.length + 1];
        moments = new double[values.length + 1];
        for (int index = 0; index < values.length; index++) {
            sums[index + 1] = sums[index] + values[index];
            moments[index + 1] = moments[index] + index * values[index];
        }
    }

    static List<Transition> merged(double[] values, Shape stairs, double variance, Prices prices) {
        Ramps ramps = new Ramps(values, stairs, variance, prices);
        List<Transition> merged = new ArrayList<>();
        int count = stairs.transitions().size();
        for (int first = 0, end = 1; end <= count; end++) {
            if (end == count || stairs.size(end) * stairs.size(first) <= 0) {
                ramps.merge(first, end, merged);
                first = end;
            }
        }
        return merged;
    }

    /** Adds the steps from {@code first} to {@code end}, all of one sign, as one ramp; or else the largest, and the same on each side of it. */
    private void merge(int first, int end, List<Transition> merged) {
        if (first == end) {
            return;
        }
        int from = merged.isEmpty() ? 0 : merged.get(merged.size() - 1).last();
        int to = stairs.end(end - 1);
        double mean = (sums[to] - sums[from]) / (to - from);
        double stairsGain = IntStream.range(from, to)
                .mapToDouble(index -> Math.pow(values[index] - mean, 2) - Math.pow(values[index] - stairs.at(index), 2))
                .sum();
        Optional<Fit> best = best(from, to);
        if (best.isPresent()
                && (best.get().gain - stairsGain) / variance > prices.ramp() - (end - first) * prices.step()) {
            merged.add(best.get().ramp);
            return;
        }
        int largest = IntStream.range(first, end)
                .boxed()
                .max(Comparator.comparingDouble(step -> Math.abs(stairs.size(step))))
                .orElseThrow();
        merge(first, largest, merged);
        merged.add(stairs.transitions().get(largest));
        merge(largest + 1, end, merged);
    }

    private Optional<Fit> best(int from, int to) {
        int stride = Math.max(1, (to - from) / GRID);
        return best(from, to, new Transition(from, to), to - from, stride)
                .flatMap(coarse -> best(from, to, coarse.ramp, stride, 1));
    }

    private Optional<Fit> best(int from, int to, Transition near, int reach, int stride) {
        Fit best = null;
        for (int first = Math.max(from + 1, near.first() - reach); first <= near.first() + reach; first += stride) {
            for (int last = Math.min(to - 1, near.last() + reach);
                    last >= Math.max(first + SHORTEST - 1, near.last() - reach);
                    last -= stride) {
                double gain = gain(from, to, first, last);
                best = best == null || gain > best.gain ? new Fit(new Transition(first, last), gain) : best;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns by how much a ramp lowers the sum of squares about the mean. */
    private double gain(int from, int to, int first, int last) {
        double length = last - first + 1;
        double shares = (length - 1) / 2 + (to - last);
        double squares = (length - 1) * (2 * length - 1) / (6 * length) + (to - last);
        double products = (moments[last] - moments[first] - (first - 1) * (sums[last] - sums[first])) / length
                + sums[to]
                - sums[last];
        double covariance = products - shares * (sums[to] - sums[from]) / (to - from);
        return covariance * covariance / (squares - shares * shares / (to - from));
    }
}
