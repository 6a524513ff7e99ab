package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Field;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a solution at fixed points, in any order. Not thread-safe.
 *
 * <p>A march usually takes many steps within one slab. Then each of the slab's levels is evaluated at the points once,
 * and a step only adds those few arrays up. Otherwise each element's polynomial is formed for the time, and evaluated.
 */
final class PointSampler implements Field.Sampler {
    /** An element, a place, and a value for each level. */
    static final int DOUBLES_PER_POINT = 2 + Slab.LEVELS;

    /** Evaluating all levels costs about as much as this many single times. */
    private static final int BREAK_EVEN = 6;

    private final DoubleFunction<Slab> slabAt;
    private final double[] anchors;
    private final double[] offsets;

    /** Each point's element, and its place there from -1 to 1. */
    private final int[] elements;

    private final double[] places;
    private final double[] weights = new double[Slab.LEVELS];
    private Span[] spans = {};
    private int firstElement;
    private int lastElement;
    private double[] powers = {};
    private double[][] levels = {};
    private @Nullable Slab tabulated;
    private double lastTime = Double.NaN;

    PointSampler(DoubleFunction<Slab> slabAt, double[] anchors, double[] offsets) {
        this.slabAt = slabAt;
        this.anchors = anchors;
        this.offsets = offsets;
        elements = new int[anchors.length];
        places = new double[anchors.length];
    }

    @Override
    public void sample(double t, double[] values) {
        Slab slab = slabAt.apply(t);
        if (slab.spans != spans) {
            locate(slab);
        }
        if (slab != tabulated && t > lastTime && slab.to - t >= BREAK_EVEN * (t - lastTime)) {
            tabulate(slab);
        }
        lastTime = t;
        slab.weightsAt(t, weights);
        if (slab == tabulated) {
            addLevels(values);
        } else {
            evaluate(slab, values);
        }
    }

    /** Most elements outlive a change of mesh, and their points keep their places. */
    private void locate(Slab slab) {
        int[] renumbered = new int[spans.length];
        for (int old = 0; old < spans.length; old++) {
            int now = slab.elementAt(spans[old].anchor(), spans[old].offset(0));
            renumbered[old] = slab.spans[now].equals(spans[old]) ? now : -1;
        }
        spans = slab.spans;
        firstElement = spans.length;
        lastElement = 0;
        for (int point = 0; point < elements.length; point++) {
            int element = renumbered.length == 0 ? -1 : renumbered[elements[point]];
            if (element < 0) {
                element = slab.elementAt(anchors[point], offsets[point]);
                places[point] = spans[element].distanceTo(anchors[point], offsets[point]) / spans[element].radius() - 1;
            }
            elements[point] = element;
            firstElement = Math.min(firstElement, element);
            lastElement = Math.max(lastElement, element);
        }
        powers = new double[Math.max(0, lastElement - firstElement + 1) * Slab.TERMS];
    }

    private void tabulate(Slab slab) {
        levels = levels.length == 0 ? new double[Slab.LEVELS][places.length] : levels;
        for (int level = 0; level < Slab.LEVELS; level++) {
            Arrays.fill(weights, 0);
            weights[level] = 1;
            evaluate(slab, levels[level]);
        }
        tabulated = slab;
    }

    /** The even and the odd powers are summed apart, which halves the chain of dependent operations. */
    private void evaluate(Slab slab, double[] values) {
        double[] powers = this.powers;
        for (int element = firstElement; element <= lastElement; element++) {
            slab.polynomial(element, weights, powers, (element - firstElement) * Slab.TERMS);
        }
        for (int point = 0; point < places.length; point++) {
            int first = (elements[point] - firstElement) * Slab.TERMS;
            double x = places[point];
            double square = x * x;
            double even = powers[first + Slab.TERMS - 2];
            double odd = powers[first + Slab.TERMS - 1];
            for (int power = Slab.TERMS - 4; power >= 0; power -= 2) {
                even = even * square + powers[first + power];
                odd = odd * square + powers[first + power + 1];
            }
            values[point] = even + x * odd;
        }
    }

    /** Three levels to a loop: the compiler turns only short loop bodies into vector code. */
    private void addLevels(double[] values) {
        double[] first = levels[0];
        double weight = weights[0];
        for (int point = 0; point < first.length; point++) {
            values[point] = weight * first[point];
        }
        for (int level = 1; level < Slab.LEVELS; level += 3) {
            add(
                    values,
                    weights[level],
                    levels[level],
                    weights[level + 1],
                    levels[level + 1],
                    weights[level + 2],
                    levels[level + 2]);
        }
    }

    private static void add(double[] sum, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int point = 0; point < x.length; point++) {
            sum[point] += a * x[point] + b * y[point] + c * z[point];
        }
    }
}
