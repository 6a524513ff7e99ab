package dev.layerbench.benchmarks.internal.changes;

import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds changes in a chain of paired measurements. Each link is a ratio from one machine, so their product holds across any
 * change of machine; but its errors add up.
 */
public final class Chain {
    /** From so many links on, their own scatter is a floor under their stated errors. */
    private static final int LINKS_FOR_A_SCATTER = 8;

    /** Student's t is then all but Gaussian. */
    private static final double MOST_FREEDOM = 200;

    /** A gate fails beyond its threshold by this many errors. Other changes need more, since chance has many places for them. */
    private static final double GATE_ERRORS = 2.58;

    /**
     * One paired measurement.
     *
     * @param size the logarithm of its ratio
     * @param error its standard error, which is an estimate with so many degrees of {@code freedom}
     */
    public record Link(double size, double error, int freedom) {}

    // Running sums. A doubt is a squared variance over its degrees of freedom.
    private final double[] sums;
    private final double[] variances;
    private final double[] doubts;
    private final double errors;
    private final double leastSize;
    private final List<Shift> shifts = new ArrayList<>();

    private Chain(List<Link> links, double leastSize) {
        this.leastSize = leastSize;
        double[] sizes = links.stream().mapToDouble(Link::size).toArray();
        double centre = Robust.median(sizes);
        double floor = sizes.length < LINKS_FOR_A_SCATTER
                ? 0
                : Robust.median(Arrays.stream(sizes)
                                .map(size -> Math.abs(size - centre))
                                .toArray())
                        / 0.6745;
        errors = Math.sqrt(Prices.of(sizes.length).step() + Math.log(Math.max(1, sizes.length)));
        sums = new double[sizes.length + 1];
        variances = new double[sizes.length + 1];
        doubts = new double[sizes.length + 1];
        for (int link = 0; link < sizes.length; link++) {
            double variance = Math.pow(Math.max(floor, links.get(link).error()), 2);
            sums[link + 1] = sums[link] + sizes[link];
            variances[link + 1] = variances[link] + variance;
            doubts[link + 1] =
                    doubts[link] + variance * variance / links.get(link).freedom();
        }
    }

    /**
     * Returns the changes, whose indices are those of the links and whose levels start from 0.
     *
     * @param threshold a link beyond this is a step of its own; smaller ones that add up are creep
     */
    public static List<Shift> shifts(List<Link> links, double threshold, double leastSize) {
        Chain chain = new Chain(links, leastSize);
        int from = 0;
        for (int link = 0; link < links.size(); link++) {
            double beyond = chain.standing(link, link + 1, threshold);
            if (beyond > GATE_ERRORS || (beyond > 0 && chain.standing(link, link + 1, 0) > chain.errors)) {
                chain.search(from, link);
                chain.add(link, link + 1);
                from = link + 1;
            }
        }
        chain.search(from, links.size());
        return chain.shifts;
    }

    /** Returns by how many errors a stretch exceeds a size. Student's t becomes the Gaussian deviate with its tail, after Wallace. */
    private double standing(int from, int to, double margin) {
        double size = Math.abs(sums[to] - sums[from]);
        if (size <= Math.max(margin, leastSize)) {
            return 0;
        }
        double freedom = freedom(from, to);
        double square = (size - margin) * (size - margin) / (variances[to] - variances[from]);
        return Math.sqrt(freedom * Math.log1p(square / freedom)) * (8 * freedom + 1) / (8 * freedom + 3);
    }

    /** After Welch and Satterthwaite. Rounding may have lost a quiet link's doubt beside a noisy one's. */
    private double freedom(int from, int to) {
        double variance = variances[to] - variances[from];
        return Math.max(1, Math.min(MOST_FREEDOM, variance * variance / (doubts[to] - doubts[from])));
    }

    /** Adds the stretch that stands out most, if it does, and then the same on each side of it. */
    private void search(int from, int to) {
        int first = from;
        int end = from;
        double best = errors;
        for (int start = from; start < to; start++) {
            // Long stretches are tried more sparsely, which loses little of how they stand out.
            for (int stop = start + 1; stop <= to; stop += Math.max(1, Math.min(to - stop, (stop - start) / 32))) {
                double size = sums[stop] - sums[start];
                // Student's t is no less than its deviate, and costs no logarithm.
                double standing =
                        size * size > best * best * (variances[stop] - variances[start]) ? standing(start, stop, 0) : 0;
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
                Ratios.quantile(Math.floor(freedom(first, end)), 0.025)
                        * Math.sqrt(variances[end] - variances[first])));
    }
}
