package dev.layerbench.benchmarks.internal.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds changes in a chain of paired measurements. Each link is a ratio from one machine, so their product holds across any
 * change of machine; but its errors add up.
 */
public final class Chain {
    /** From so many links on, their own scatter is a floor under their stated errors. */
    private static final int LINKS_FOR_A_SCATTER = 8;

    /** A single link stands out by this many errors. A stretch needs more, since there are more stretches. */
    private static final double STEP_ERRORS = 3;

    private final double[] sizes;
    private final double[] sums;
    private final double[] variances;
    private final double errors;
    private final double leastSize;
    private final List<Shift> shifts = new ArrayList<>();

    private Chain(double[] sizes, double[] stated, double leastSize) {
        this.sizes = sizes;
        this.leastSize = leastSize;
        double[] measured = IntStream.range(0, sizes.length)
                .filter(link -> stated[link] > 0)
                .mapToDouble(link -> sizes[link])
                .toArray();
        double centre = Robust.median(measured);
        double floor = measured.length < LINKS_FOR_A_SCATTER
                ? 0
                : Robust.median(Arrays.stream(measured)
                                .map(size -> Math.abs(size - centre))
                                .toArray())
                        / 0.6745;
        errors = Math.sqrt(Prices.of(sizes.length).step() + Math.log(Math.max(1, sizes.length)));
        sums = new double[sizes.length + 1];
        variances = new double[sizes.length + 1];
        for (int link = 0; link < sizes.length; link++) {
            sums[link + 1] = sums[link] + sizes[link];
            variances[link + 1] = variances[link] + (stated[link] > 0 ? Math.pow(Math.max(floor, stated[link]), 2) : 0);
        }
    }

    /**
     * Returns the changes, whose indices are those of the links and whose levels start from 0.
     *
     * @param sizes the logarithm of each link's ratio
     * @param stated their standard errors; 0 for a link that was not measured
     * @param threshold a link beyond this is a step of its own; smaller ones that add up are creep
     */
    public static List<Shift> shifts(double[] sizes, double[] stated, double threshold, double leastSize) {
        Chain chain = new Chain(sizes, stated, leastSize);
        int from = 0;
        for (int link = 0; link < sizes.length; link++) {
            if (Math.abs(sizes[link]) > Math.max(threshold, leastSize)
                    && chain.standing(link, link + 1) > STEP_ERRORS) {
                chain.search(from, link);
                chain.add(link, link + 1);
                from = link + 1;
            }
        }
        chain.search(from, sizes.length);
        return chain.shifts;
    }

    private double standing(int from, int to) {
        double size = Math.abs(sums[to] - sums[from]);
        return size > leastSize && variances[to] > variances[from]
                ? size / Math.sqrt(variances[to] - variances[from])
                : 0;
    }

    /** Adds the stretch that stands out most, if it does, and then the same on each side of it. */
    private void search(int from, int to) {
        int first = from;
        int end = from;
        double best = errors;
        for (int start = from; start < to; start++) {
            // Long stretches are tried more sparsely, which loses little of how they stand out.
            for (int stop = start + 1; stop <= to; stop += Math.max(1, Math.min(to - stop, (stop - start) / 32))) {
                double standing = sizes[start] == 0 ? 0 : standing(start, stop);
                if (standing > best) {
                    best = standing;
                    first = start;
                    end = stop;
                }
            }
        }
        if (end > first) {
            search(from, first);
            add(first, end);
            search(end, to);
        }
    }

    private void add(int first, int end) {
        shifts.add(new Shift(
                end - first == 1 ? Shift.Cause.STEP : Shift.Cause.CREEP,
                first,
                end - 1,
                first,
                first,
                first,
                end,
                sums[first],
                sums[end] - sums[first],
                1.96 * Math.sqrt(variances[end] - variances[first])));
    }
}
