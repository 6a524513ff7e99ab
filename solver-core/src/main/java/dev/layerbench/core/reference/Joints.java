package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Conditions;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What holds at each end of an element: {@code own u + ofPrevious s + ofNext s' = datum}, where s and s' are the outward slopes
 * of the elements on its two sides. Within a piece those add up to zero; at its ends, the problem's conditions hold. Weights
 * that move are frozen in the middle of a slab, and their change is taken to the datum. Not thread-safe.
 */
final class Joints {
    /** By equation and unknown, and then by node. */
    double[][] own = {};

    double[][] ofPrevious = {};
    double[][] ofNext = {};

    /** Each end's node; and its datum by equation, end and stage. */
    final int[] nodes;

    final double[][][] data;

    private final @Nullable Conditions[] conditions;
    private final boolean moving;

    /** The data as they are given; and by equation and unknown, end and stage, the three weights. */
    private final double[][][] givenData;

    private final double[][][][] given;

    private final GaussElement space;
    private final int m;
    private Span[] spans = {};

    Joints(Problem problem, Order order) {
        conditions = Conditions.ofAll(problem);
        moving = Stream.of(conditions).anyMatch(each -> each != null && each.isMoving());
        space = order.space();
        m = order.unknowns();
        nodes = new int[problem.pieces() + 1];
        data = new double[m][nodes.length][order.time().stages];
        givenData = new double[m][nodes.length][order.time().stages];
        given = new double[m * m][nodes.length][order.time().stages][3];
    }

    boolean isMoving() {
        return moving;
    }

    private Conditions of(int equation) {
        return Objects.requireNonNull(conditions[equation * (m + 1)]);
    }

    void setMesh(Span[] newSpans) {
        spans = newSpans;
        own = new double[m * m][spans.length + 1];
        ofPrevious = new double[m * m][spans.length + 1];
        ofNext = new double[m * m][spans.length + 1];
        for (int c = 0; c < m; c++) {
            Arrays.fill(ofPrevious[c * (m + 1)], 1);
            Arrays.fill(ofNext[c * (m + 1)], 1);
        }
        for (int element = 0; element < spans.length; element++) {
            nodes[spans[element].piece() + 1] = element + 1;
        }
    }

    void sample(int stage, double t) {
        for (Conditions each : conditions) {
            if (moving && each != null) {
                each.moveTo(t);
            }
        }
        for (int pair = 0; pair < m * m; pair++) {
            Conditions weights = conditions[pair];
            Conditions main = of(pair / m);
            for (int end = 0; weights != null && end < nodes.length; end++) {
                double scale = Math.max(
                        Math.abs(main.value[end]), Math.max(Math.abs(main.before[end]), Math.abs(main.after[end])));
                double[] row = given[pair][end][stage];
                row[0] = weights.value[end] / scale;
                row[1] = weights.before[end] / scale;
                row[2] = -weights.after[end] / scale;
                if (weights.equals(main)) {
                    givenData[pair / m][end][stage] = main.datum(end, t) / scale;
                    data[pair / m][end][stage] = givenData[pair / m][end][stage];
                }
                if (stage == given[pair][end].length / 2) {
                    own[pair][nodes[end]] = row[0];
                    ofPrevious[pair][nodes[end]] = row[1];
                    ofNext[pair][nodes[end]] = row[2];
                }
            }
        }
    }

    /** Takes the weights' change to the data, for the present values. */
    void correct(Modes modes) {
        for (int c = 0; moving && c < m; c++) {
            for (int end = 0; end < nodes.length; end++) {
                for (int stage = 0; stage < data[c][end].length; stage++) {
                    data[c][end][stage] = givenData[c][end][stage];
                    for (int pair = c * m; pair < (c + 1) * m; pair++) {
                        data[c][end][stage] -= change(modes, pair, end, stage);
                    }
                }
            }
        }
    }

    private double change(Modes modes, int pair, int end, int stage) {
        double[] row = given[pair][end][stage];
        int node = nodes[end];
        int before = modes.indexOf(node - 1, stage + 1, pair % m);
        int after = modes.indexOf(node, stage + 1, pair % m);
        double value = node == 0
                ? Polynomials.dot(space.toLeft, 0, modes.values(), after, space.n)
                : Polynomials.dot(space.toRight, 0, modes.values(), before, space.n);
        return (row[0] - own[pair][node]) * value
                + (node == 0
                        ? 0
                        : (row[1] - ofPrevious[pair][node])
                                * slope(modes, before, space.toRight)
                                / spans[node - 1].radius())
                - (node == spans.length
                        ? 0
                        : (row[2] - ofNext[pair][node]) * slope(modes, after, space.toLeft) / spans[node].radius());
    }

    private double slope(Modes modes, int from, double[] toEnd) {
        double sum = 0;
        for (int i = 0; i < space.n; i++) {
            sum += toEnd[i] * Polynomials.dot(space.slope, i * space.n, modes.values(), from, space.n);
        }
        return sum;
    }

    /** Makes every datum zero. */
    void clear() {
        Stream.of(data).flatMap(Stream::of).forEach(stages -> Arrays.fill(stages, 0));
    }

    /** Returns the largest boundary value that is given. */
    double largest() {
        double largest = 0;
        for (int c = 0; c < m; c++) {
            for (int end = 0; end < nodes.length; end++) {
                largest = of(c).isDirichlet(end) ? Math.max(largest, Vectors.largest(data[c][end])) : largest;
            }
        }
        return largest;
    }
}
