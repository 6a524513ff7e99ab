package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Field;
import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleFunction;

/** Evaluates a solution at fixed points from left to right, such as a mesh's nodes. Not thread-safe. */
final class LineSampler implements Field.Sampler {
    private final DoubleFunction<Slab> slabAt;
    private final double[] anchors;
    private final double[] offsets;

    /** Each point's place within its element, from -1 to 1. */
    private final double[] places;

    private final double[] weights = Slab.newWeights();
    private final double[] powers = new double[Slab.TERMS];
    private Span[] spans = {};

    /** The first point of each element, and the count of points. */
    private int[] firsts = {0};

    LineSampler(DoubleFunction<Slab> slabAt, double[] anchors, double[] offsets) {
        this.slabAt = slabAt;
        this.anchors = anchors;
        this.offsets = offsets;
        places = new double[anchors.length];
    }

    static boolean areInOrder(double[] anchors, double[] offsets) {
        for (int i = 1; i < anchors.length; i++) {
            if (!((anchors[i] - anchors[i - 1]) + (offsets[i] - offsets[i - 1]) >= 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void sample(double t, double[] values) {
        Slab slab = slabAt.apply(t);
        if (slab.spans != spans) {
            locate(slab.spans);
        }
        slab.weightsAt(t, weights);
        for (int element = 0; element < spans.length; element++) {
            if (firsts[element] < firsts[element + 1]) {
                slab.polynomial(element, weights, powers);
                evaluate(powers, places, values, firsts[element], firsts[element + 1]);
            }
        }
    }

    /** Most elements outlive a change of mesh, and their points keep their places. */
    private void locate(Span[] mesh) {
        Set<Span> known = Set.of(spans);
        spans = mesh;
        firsts = new int[mesh.length + 1];
        firsts[mesh.length] = anchors.length;
        for (int element = 1; element < mesh.length; element++) {
            int low = firsts[element - 1];
            int high = anchors.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (mesh[element].distanceTo(anchors[middle], offsets[middle]) >= 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            firsts[element] = low;
        }
        for (int element = 0; element < mesh.length; element++) {
            Span span = mesh[element];
            int end = known.contains(span) ? 0 : firsts[element + 1];
            for (int point = firsts[element]; point < end; point++) {
                places[point] = span.distanceTo(anchors[point], offsets[point]) / span.radius() - 1;
            }
        }
    }

    /** Horner's rule, four powers to a loop: the compiler turns only short loop bodies into vector code. */
    private static void evaluate(double[] powers, double[] places, double[] values, int from, int to) {
        Arrays.fill(values, from, to, 0);
        for (int top = powers.length - 1; top > 0; top -= 4) {
            double a = powers[top];
            double b = powers[top - 1];
            double c = powers[top - 2];
            double d = powers[top - 3];
            for (int i = from; i < to; i++) {
                double x = places[i];
                values[i] = (((values[i] * x + a) * x + b) * x + c) * x + d;
            }
        }
    }
}
