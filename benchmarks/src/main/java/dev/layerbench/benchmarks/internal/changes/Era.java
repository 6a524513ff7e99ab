package dev.layerbench.benchmarks.internal.changes;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The changes within a stretch whose environments overlap. Three steps find them:
 *
 * <ol>
 *   <li>The best partition under a loss that outliers do not sway proposes steps.
 *   <li>Outliers are pulled in, and ramps replace the staircases that they fit better.
 *   <li>Changes are dropped, the weakest first, and the best of those shapes is kept. Its noise may have a memory, which is what
 *       tells a wandering host from a change.
 * </ol>
 */
final class Era {
    /** In scatters: a residual is cut to the first, and beyond the second it fades to nothing at the third. */
    private static final double CLIP = 2;

    private static final double FADE = 4;
    private static final double GROSS = 8;

    /** Less than two runs on each side of a cut, in the same environments, is no comparison. */
    private static final double LEAST_WEIGHT = 0.9;

    /** The scatter around a change is from so many runs to each side. */
    private static final int NEAR = 20;

    /** A real host drifts, so even in a long series a change must be this share of the scatter. */
    private static final double LEAST_SCATTERS = 0.5;

    private final Signal signal;
    private final Sensitivity sensitivity;
    private final Prices prices;
    private final double scatter;
    private final double[] offsets;
    private final double[] values;
    private final Noise noise;
    private final double[] cleaned;
    private final Shape shape;

    Era(Signal signal, double scatter, Sensitivity sensitivity, Prices prices) {
        this.signal = signal;
        this.scatter = scatter;
        this.sensitivity = sensitivity;
        this.prices = prices;
        offsets = Offsets.byNeighbours(signal);
        int[] cuts = {};
        for (int round = Arrays.stream(signal.environments()).distinct().count() > 1 ? 2 : 1; round > 0; round--) {
            double[] guess = Offsets.removed(signal, offsets);
            cuts = lasting(guess, Partition.cuts(guess, new Noise(guess, scatter), scatter, prices.step()));
            Offsets.refine(signal, offsets, cuts, scatter);
        }
        values = Offsets.removed(signal, offsets);
        noise = new Noise(values, scatter);
        double[] levels = Offsets.levels(values, cuts, scatter);
        cleaned = IntStream.range(0, values.length)
                .mapToDouble(index -> levels[index] + pulledIn(values[index] - levels[index]))
                .toArray();
        Shape stairs = new Shape(
                cleaned, Arrays.stream(cuts).mapToObj(Transition::step).toList());
        shape = confirmed(best(new Shape(cleaned, Ramps.merged(cleaned, stairs, variance(stairs), prices))));
    }

    /** Drops the cuts of a level that is too brief, and those that no environment spans. */
    private int[] lasting(double[] guess, int[] all) {
        IntArrayList bounds = IntArrayList.from(0);
        bounds.add(all);
        bounds.add(guess.length);
        for (int cut = 1; cut < bounds.size() - 1; cut++) {
            int from = bounds.get(cut - 1);
            int at = bounds.get(cut);
            int to = bounds.get(cut + 1);
            // Of a brief level's two cuts, the later is kept: an outlier before a change must not date it.
            boolean brief = Math.min(at - from, to - at) < sensitivity.fewestRuns();
            if (brief
                    || Contrast.of(guess, signal.environments(), Transition.step(at), from, to)
                                    .weight()
                            < LEAST_WEIGHT) {
                bounds.removeAt(cut--);
            }
        }
        return Arrays.copyOfRange(bounds.toArray(), 1, bounds.size() - 1);
    }

    private double pulledIn(double residual) {
        double distance = Math.abs(residual) / scatter;
        double kept = Math.min(distance, CLIP * Math.max(0, Math.min(1, (GROSS - distance) / (GROSS - FADE))));
        return Math.copySign(kept * scatter, residual);
    }

    /** Returns the variance of what a run adds to its predecessor's noise. */
    private double variance(Shape fit) {
        int freedom = Math.max(1, values.length - 2 * fit.transitions().size() - 1);
        return Math.max(fit.innovations() / freedom, Math.pow(sensitivity.leastScatter(), 2));
    }

    private Shape best(Shape fullest) {
        Shape best = fullest;
        for (Shape fit = fullest; !fit.transitions().isEmpty(); ) {
            Shape current = fit;
            fit = without(
                    fit,
                    IntStream.range(0, fit.transitions().size())
                            .boxed()
                            .min(Comparator.comparingDouble(change -> gain(current, change)))
                            .orElseThrow());
            best = score(fit) <= score(best) ? fit : best;
        }
        return best;
    }

    /** Returns about what a change takes off the sum of squares. */
    private static double gain(Shape fit, int change) {
        Transition transition = fit.transitions().get(change);
        double middle = (transition.first() + transition.last()) / 2.0;
        return Math.pow(fit.size(change), 2) / (1 / (middle - fit.start(change)) + 1 / (fit.end(change) - middle));
    }

    private double score(Shape fit) {
        return values.length * Math.log(fit.innovations() / values.length + Math.pow(sensitivity.leastScatter(), 2))
                + fit.transitions().stream().mapToDouble(prices::of).sum();
    }

    private Shape without(Shape fit, int change) {
        List<Transition> others = new ArrayList<>(fit.transitions());
        others.remove(change);
        return new Shape(cleaned, others);
    }

    /** Drops each change that is too small, or that does not stand out from the runs around it within their own environments. */
    private Shape confirmed(Shape proposed) {
        Shape fit = proposed;
        while (!fit.transitions().isEmpty()) {
            Shape current = fit;
            double[] strengths = IntStream.range(0, fit.transitions().size())
                    .mapToDouble(change -> strength(current, change))
                    .toArray();
            int weakest = IntStream.range(0, strengths.length)
                    .boxed()
                    .min(Comparator.comparingDouble(change -> strengths[change]))
                    .orElseThrow();
            if (strengths[weakest] >= 1) {
                break;
            }
            fit = without(fit, weakest);
        }
        return fit;
    }

    /** Returns a change's size over the least that counts. */
    private double strength(Shape fit, int change) {
        Transition transition = fit.transitions().get(change);
        Contrast contrast = contrast(fit, change, transition);
        double local = signal.scatter(transition.first() - NEAR, transition.last() + NEAR);
        double around = local > sensitivity.leastScatter() ? local : sensitivity.leastScatter();
        double chance = Math.sqrt(prices.step() / contrast.weight()) * around;
        return Math.abs(contrast.size()) / Math.max(sensitivity.leastSize(), Math.max(chance, LEAST_SCATTERS * around));
    }

    private Contrast contrast(Shape fit, int change, Transition transition) {
        return Contrast.of(cleaned, signal.environments(), transition, fit.start(change), fit.end(change));
    }

    /** Returns the changes, by the indices of this era. */
    List<Shift> shifts() {
        List<Shift> shifts = new ArrayList<>();
        for (int change = 0; change < shape.transitions().size(); change++) {
            Transition transition = shape.transitions().get(change);
            Contrast contrast = contrast(shape, change, transition);
            int from = shape.start(change);
            int to = shape.end(change);
            Onset onset = transition.isStep()
                    ? Onset.of(
                            signal,
                            from,
                            to,
                            index -> noise.loss(values[index] - shape.at(from))
                                    - noise.loss(values[index] - shape.at(to - 1)))
                    : new Onset(transition.first(), transition.first(), transition.first(), false);
            shifts.add(new Shift(
                    !transition.isStep()
                            ? Shift.Cause.CREEP
                            : onset.withinCommit() ? Shift.Cause.SAME_COMMIT : Shift.Cause.STEP,
                    onset.likeliest(),
                    transition.isStep() ? onset.likeliest() : transition.last(),
                    onset.earliest(),
                    onset.latest(),
                    from,
                    to,
                    shape.level(change) + offset(signal.environments()[onset.likeliest()]),
                    contrast.size(),
                    margin(contrast.weight())));
        }
        return shifts;
    }

    /** Returns half the 95% interval of an estimate whose variance is one run's over a weight. */
    double margin(double weight) {
        // Pulling residuals in narrows their scatter, but not the estimate's: Huber's correction.
        double unchanged = Math.max(
                0.5,
                IntStream.range(0, values.length)
                                .filter(index -> Math.abs(values[index] - shape.at(index)) < CLIP * scatter)
                                .count()
                        / (double) values.length);
        double deviation = values.length > 2 * sensitivity.fewestRuns()
                ? Math.sqrt(variance(shape)) / (1 - shape.memory()) / unchanged
                : scatter;
        int freedom = Math.max(2, values.length - 2 * shape.transitions().size() - 1);
        return new TDistribution(freedom).inverseCumulativeProbability(0.975) * deviation / Math.sqrt(weight);
    }

    double offset(int environment) {
        return offsets[environment];
    }

    /** Returns what a run should have given. */
    double expected(int index) {
        return shape.at(index) + offsets[signal.environments()[index]];
    }

    /** Returns a run's value without its environment's offset. */
    double adjusted(int index) {
        return values[index];
    }

    /** Returns the count of runs at the first level, or at the last. */
    int runsAtEnd(boolean first) {
        List<Transition> all = shape.transitions();
        return all.isEmpty()
                ? values.length
                : first
                        ? all.get(0).first()
                        : values.length - all.get(all.size() - 1).last();
    }
}
