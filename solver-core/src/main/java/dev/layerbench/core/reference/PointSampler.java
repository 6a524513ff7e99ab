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
    /** An element and a rank, a place in both orders, a value, and one for each level. */
    static final int DOUBLES_PER_POINT = 4 + Slab.LEVELS;

    /** Evaluating all levels costs about as much as this many single times. */
    private static final int BREAK_EVEN = 10;

    private static final int LONG_RUN = 48;

    private final DoubleFunction<Slab> slabAt;
    private final double[] anchors;
    private final double[] offsets;
    private final int unknown;
    private final boolean ofSlopes;

    /** Each point's element, and its place there from -1 to 1. */
    private final int[] elements;

    private final double[] places;
    private final double[] weights = new double[Slab.LEVELS];
    private Span[] spans = {};

    /** The points by element, where each element's points start, and their places and values in that order. */
    private final int[] order;

    private int[] starts = {};
    private final double[] rankedPlaces;
    private final double[] ranked;
    private final double[] powers = new double[Slab.TERMS];
    private double[][] levels = {};
    private @Nullable Slab tabulated;
    private double lastTime = Double.NaN;

    PointSampler(DoubleFunction<Slab> slabAt, int unknown, double[] anchors, double[] offsets, boolean ofSlopes) {
        this.unknown = unknown;
        this.ofSlopes = ofSlopes;
        this.slabAt = slabAt;
        this.anchors = anchors;
        this.offsets = offsets;
        elements = new int[anchors.length];
        places = new double[anchors.length];
        order = new int[anchors.length];
        rankedPlaces = new double[anchors.length];
        ranked = new double[anchors.length];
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
        starts = new int[spans.length + 1];
        for (int point = 0; point < elements.length; point++) {
            int element = renumbered.length == 0 ? -1 : renumbered[elements[point]];
            if (element < 0) {
                element = slab.elementAt(anchors[point], offsets[point]);
                places[point] = spans[element].place(anchors[point], offsets[point]);
            }
            elements[point] = element;
            starts[element + 1]++;
        }
        for (int index = 0; index < spans.length; index++) {
            starts[index + 1] += starts[index];
        }
        rankByElement();
    }

    private void rankByElement() {
        int[] next = starts.clone();
        for (int point = 0; point < elements.length; point++) {
            int rank = next[elements[point]]++;
            order[rank] = point;
            rankedPlaces[rank] = places[point];
        }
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

    private void evaluate(Slab slab, double[] values) {
        for (int element = 0; element < spans.length; element++) {
            if (starts[element] < starts[element + 1]) {
                slab.polynomial(element, unknown, weights, powers);
                for (int power = 1; ofSlopes && power <= Slab.TERMS; power++) {
                    powers[power - 1] = power == Slab.TERMS ? 0 : power * powers[power] / spans[element].radius();
                }
                evaluate(starts[element], starts[element + 1]);
            }
        }
        for (int rank = 0; rank < ranked.length; rank++) {
            values[order[rank]] = ranked[rank];
        }
    }

    /** Short runs take loops of their own: from their counts, the compiler would judge vector code not worth while. */
    private void evaluate(int from, int to) {
        if (to - from < LONG_RUN) {
            for (int i = from; i < to; i++) {
                ranked[i] = Polynomials.horner(powers, rankedPlaces[i]);
            }
            return;
        }
        Arrays.fill(ranked, from, to, 0);
        for (int power = Slab.TERMS - 4; power >= 0; power -= 4) {
            addPowers(ranked, rankedPlaces, from, to, powers, power);
        }
    }

    /** Four powers to a loop, in Estrin's form: JDK 17 turns neither a longer body nor Horner's form into vector code. */
    private static void addPowers(double[] sum, double[] x, int from, int to, double[] powers, int lowest) {
        double c0 = powers[lowest];
        double c1 = powers[lowest + 1];
        double c2 = powers[lowest + 2];
        double c3 = powers[lowest + 3];
        for (int i = from; i < to; i++) {
            double at = x[i];
            double square = at * at;
            sum[i] = sum[i] * (square * square) + ((c3 * at + c2) * square + (c1 * at + c0));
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
