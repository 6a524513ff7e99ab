package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.StateTerms;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A problem with a nonlinearity, linearised about a slab's present values at all Gauss points of a mesh. Not thread-safe. */
final class Tangent {
    private final Problem problem;
    private final Order order;
    private final Span[] spans;

    /** By piece and stage. */
    private final StateTerms[][] terms;

    /** By piece: the solution up to the start, and after it. */
    private final Field.Sampler[] initial;

    private final Field.Sampler[] computed;

    /** By level: the slab's start, and its stages. */
    private final double[] times;

    /** By piece. */
    private final double[][] delayedAtStart;

    /** {@code past} holds the slabs that are done, and grows. */
    Tangent(Problem problem, Order order, Span[] spans, MeshSampler points, List<Slab> past) {
        this.problem = problem;
        this.order = order;
        this.spans = spans;
        times = new double[order.time().stages + 1];
        delayedAtStart = Stream.of(points.anchors)
                .map(anchors -> new double[anchors.length])
                .toArray(double[][]::new);
        terms = new StateTerms[problem.pieces()][order.time().stages];
        initial = new Field.Sampler[problem.delay() > 0 ? problem.pieces() : 0];
        computed = new Field.Sampler[initial.length];
        for (int piece = 0; piece < terms.length; piece++) {
            for (int stage = 0; stage < terms[piece].length; stage++) {
                terms[piece][stage] = new StateTerms(problem, piece, points.anchors[piece], points.offsets[piece]);
            }
        }
        Arrays.setAll(
                initial,
                piece -> problem.field(Term.INITIAL, piece).sampler(points.anchors[piece], points.offsets[piece]));
        Arrays.setAll(
                computed,
                piece -> new PointSampler(t -> Slab.at(past, t), points.anchors[piece], points.offsets[piece]));
    }

    void startAt(double t, boolean hasPast) {
        times[0] = t;
        for (int piece = 0; piece < terms.length; piece++) {
            sampleDelayed(piece, t, hasPast, delayedAtStart[piece]);
        }
    }

    void moveTo(int stage, double t, boolean hasPast) {
        times[stage + 1] = t;
        for (int piece = 0; piece < terms.length; piece++) {
            terms[piece][stage].moveTo(t);
            sampleDelayed(piece, t, hasPast, terms[piece][stage].delayed);
        }
    }

    private void sampleDelayed(int piece, double t, boolean hasPast, double[] values) {
        if (initial.length > 0) {
            double then = t - problem.delay();
            (then > 0 && hasPast ? computed : initial)[piece].sample(hasPast ? then : Math.min(0, then), values);
        }
    }

    double time(int level) {
        return times[level];
    }

    StateTerms terms(int piece, int stage) {
        return terms[piece][stage];
    }

    double[] delayedAtStart(int piece) {
        return delayedAtStart[piece];
    }

    /**
     * Writes the diffusion, convection, reaction and capacity by stage and point, and the source. It returns false if the values
     * are ones for which the equation is not defined.
     *
     * @param boost multiplies the diffusion
     */
    boolean linearise(Modes modes, double step, double boost, double[][][] coefficients, double[][] source) {
        boolean sound = true;
        for (int stage = 0; stage < order.time().stages; stage++) {
            for (int piece = 0, first = 0; piece < terms.length; first += terms[piece++][stage].u.length) {
                StateTerms at = terms[piece][stage];
                evaluate(at, modes, stage, first / order.space().n, step);
                for (int i = 0; i < at.u.length; i++) {
                    double k = boost * (at.k[i] + at.byCurvature[i]);
                    double f = at.f[i]
                            - at.term[i]
                            + at.byValue[i] * at.u[i]
                            + at.bySlope[i] * at.slope[i]
                            + at.byCurvature[i] * at.curvature[i];
                    coefficients[0][stage][first + i] = k;
                    coefficients[1][stage][first + i] = at.p[i] + at.bySlope[i];
                    coefficients[2][stage][first + i] = at.b[i] - at.byValue[i];
                    coefficients[3][stage][first + i] = at.c[i];
                    source[stage][first + i] = f;
                    if (!(k > 0 && Double.isFinite(k + f + at.p[i] + at.b[i]) && (at.c[i] > 0 || problem.isSteady()))) {
                        at.requireSound(i, i + 1, problem.isSteady());
                        sound = false;
                    }
                }
            }
        }
        return sound;
    }

    /** A polynomial's own second derivative is its least accurate, so where the diffusion depends on u, that is taken from the equation. */
    private void evaluate(StateTerms at, Modes modes, int stage, int firstElement, double step) {
        int n = order.space().n;
        for (int point = 0; point < at.u.length; point++) {
            int element = firstElement + point / n;
            int own = modes.indexOf(element, stage + 1);
            at.u[point] = modes.values()[own + point % n];
            at.slope[point] = modes.slope(own, point % n) / spans[element].radius();
            at.curvature[point] = 0;
        }
        at.evaluate();
        boolean again = false;
        for (int i = 0; i < at.u.length; i++) {
            if (at.byCurvature[i] != 0) {
                double rate = modes.rate(firstElement + i / n, stage, i % n) / step;
                at.curvature[i] = (at.f[i] + at.b[i] * at.u[i] + at.c[i] * rate - at.p[i] * at.slope[i] - at.term[i])
                        / (at.k[i] + at.byCurvature[i]);
                again = true;
            }
        }
        if (again) {
            at.evaluate();
        }
    }
}
