package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Conditions;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What holds at each end of an element: {@code own u + ofPrevious s + ofNext s' = datum}, where s and s' are the outward slopes
 * of the elements on its two sides. Within a piece those add up to zero; at its ends, the problem's conditions hold. Weights
 * that move are frozen in the middle of a slab, and their change is taken to the datum. Not thread-safe.
 */
final class Joints {
    final Conditions conditions;

    /** By node. */
    double[] own = {};

    double[] ofPrevious = {};
    double[] ofNext = {};

    /** Each condition's node, and its datum at each stage. */
    final int[] nodes;

    final double[][] data;

    /** By condition and stage: the datum as it is given, and the three weights. */
    private final double[][][] given;

    private final GaussElement space;
    private Span[] spans = {};

    Joints(Problem problem, Order order) {
        conditions = new Conditions(problem);
        space = order.space();
        nodes = new int[conditions.count()];
        data = new double[nodes.length][order.time().stages];
        given = new double[nodes.length][order.time().stages][4];
    }

    void setMesh(Span[] newSpans) {
        spans = newSpans;
        own = new double[spans.length + 1];
        ofPrevious = new double[own.length];
        ofNext = new double[own.length];
        Arrays.fill(ofPrevious, 1);
        Arrays.fill(ofNext, 1);
        for (int element = 0; element < spans.length; element++) {
            nodes[spans[element].piece() + 1] = element + 1;
        }
    }

    void sample(int stage, double t) {
        if (conditions.isMoving()) {
            conditions.moveTo(t);
        }
        for (int end = 0; end < nodes.length; end++) {
            double[] row = given[end][stage];
            double scale = Math.max(
                    Math.abs(conditions.value[end]),
                    Math.max(Math.abs(conditions.before[end]), Math.abs(conditions.after[end])));
            row[0] = conditions.datum(end, t) / scale;
            row[1] = conditions.value[end] / scale;
            row[2] = conditions.before[end] / scale;
            row[3] = -conditions.after[end] / scale;
            data[end][stage] = row[0];
            if (stage == data[end].length / 2) {
                own[nodes[end]] = row[1];
                ofPrevious[nodes[end]] = row[2];
                ofNext[nodes[end]] = row[3];
            }
        }
    }

    /** Takes the weights' change to the data, for the present values. */
    void correct(Modes modes) {
        for (int end = 0; conditions.isMoving() && end < nodes.length; end++) {
            int node = nodes[end];
            for (int stage = 0; stage < data[end].length; stage++) {
                double[] row = given[end][stage];
                double value = node == 0
                        ? Polynomials.dot(space.toLeft, 0, modes.values(), modes.indexOf(0, stage + 1), space.n)
                        : Polynomials.dot(
                                space.toRight, 0, modes.values(), modes.indexOf(node - 1, stage + 1), space.n);
                data[end][stage] = row[0]
                        - (row[1] - own[node]) * value
                        - (node == 0 ? 0 : (row[2] - ofPrevious[node]) * slope(modes, node - 1, stage, space.toRight))
                        + (node == spans.length
                                ? 0
                                : (row[3] - ofNext[node]) * slope(modes, node, stage, space.toLeft));
            }
        }
    }

    private double slope(Modes modes, int element, int stage, double[] toEnd) {
        double sum = 0;
        for (int i = 0; i < space.n; i++) {
            sum += toEnd[i]
                    * Polynomials.dot(
                            space.slope, i * space.n, modes.values(), modes.indexOf(element, stage + 1), space.n);
        }
        return sum / spans[element].radius();
    }

    /** Makes every datum zero. */
    void clear() {
        Stream.of(data).forEach(stages -> Arrays.fill(stages, 0));
    }

    /** Returns the largest boundary value that is given. */
    double largest() {
        double largest = 0;
        for (int end = 0; end < nodes.length; end++) {
            for (int stage = 0; conditions.isDirichlet(end) && stage < data[end].length; stage++) {
                largest = Math.max(largest, Math.abs(data[end][stage]));
            }
        }
        return largest;
    }
}
