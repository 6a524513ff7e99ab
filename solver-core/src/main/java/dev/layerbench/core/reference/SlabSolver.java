package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves one slab at one order, on a given mesh. Not thread-safe.
 *
 * <p>The modes need coefficients that stand still. Moving ones are frozen in the middle of the slab, and their change is
 * taken to the right-hand side and iterated. A nonlinearity is linearised anew for each iteration, which in a steady problem is
 * Newton's method.
 */
final class SlabSolver {
    private static final List<Term> COEFFICIENTS =
            List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY);

    /** An iteration that needs more is better served by a shorter slab. */
    private static final int MOST_ITERATIONS = 25;

    /** Below this share of the solution, a change that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-11;

    /** A layer inside is so loosely held that rounding moves it this much. What is left counts as error. */
    private static final double STEADY_ROUNDING = 1e-4;

    /** A factorisation costs about this many solves. */
    private static final int FACTORING_WORK = 4;

    private final Problem problem;
    private final GaussElement space;
    private final RadauRule time;
    private final boolean moving;
    private final Modes modes;
    private final double[] scratch;
    private final Order order;
    private final Joints joints;
    private final List<Slab> past;
    private @Nullable Tangent tangent;
    private double boost = 1;
    private double lastChange;

    private LocalProblem[] elements = {};
    private Span[] spans = {};
    private MeshSampler sampler;

    /** By stage, and then by element and point; for the coefficients, first by term. */
    private double[][] source = {};

    private double[][] loads = {};
    private double[][][] coefficients = {};
    private long work;

    /** {@code past} holds the slabs that are done, for a delay to read. */
    SlabSolver(Problem problem, Order order, List<Slab> past) {
        this.order = order;
        this.past = past;
        this.problem = problem;
        space = order.space();
        time = order.time();
        joints = new Joints(problem, order);
        moving = problem.hasMovingCoefficients() || problem.hasNonlinearity() || joints.conditions.isMoving();
        modes = new Modes(order);
        scratch = new double[2 * space.n];

        sampler = new MeshSampler(problem, spans, space);
    }

    void setMesh(Span[] newSpans, LocalProblem[] newElements) {
        spans = newSpans;
        elements = newElements;
        sampler = new MeshSampler(problem, spans, space);
        joints.setMesh(spans);
        tangent = problem.hasNonlinearity() ? new Tangent(problem, order, spans, sampler, past) : null;
        int points = spans.length * space.n;
        if (source.length == 0 || source[0].length < points) {
            source = new double[time.stages][2 * points];
            loads = new double[time.stages][2 * points];
            coefficients = new double[COEFFICIENTS.size()][moving ? time.stages : 1][2 * points];
        }
        if (!moving) {
            sampleCoefficients(0, 0);
            for (int element = 0; element < elements.length; element++) {
                if (!elements[element].hasCoefficients()) {
                    freeze(element, 0);
                }
            }
        }
    }

    /** Starts every element from the initial values. */
    void loadInitialValues() {
        sampler.sample(Term.INITIAL, 0, source[0]);
        for (int element = 0; element < elements.length; element++) {
            System.arraycopy(source[0], element * space.n, elements[element].start, 0, space.n);
        }
    }

    /** Starts every element from a function. */
    void startFrom(Field values) {
        for (int element = 0; element < elements.length; element++) {
            Span span = spans[element];
            Arrays.setAll(elements[element].start, i -> values.at(span.anchor(), span.offset(space.points[i]), 0));
        }
    }

    /** Multiplies a nonlinear problem's diffusion from now on. */
    void boostDiffusion(double factor) {
        boost = factor;
    }

    /** Returns the change at which the iteration stalled or failed; 0 if it converged. */
    double lastChange() {
        return lastChange;
    }

    /** Returns the work so far, in solves of one element on one slab. */
    long work() {
        return work;
    }

    /** Raises each element's error by what the last solution's samples may have missed. */
    void addUnseen(Unseen unseen, double[] errors) {
        if (tangent != null) {
            unseen.raise(errors, spans, tangent, modes);
        }
    }

    /** Returns the last solution. */
    Modes solution() {
        return modes;
    }

    /**
     * Solves a slab, and returns false if the iteration for moving coefficients does not converge.
     *
     * @param step its length, which may differ from {@code to - from} by rounding
     * @param accuracy the change at which that iteration may stop; in a steady problem, as a share of the solution
     */
    boolean solve(double from, double to, double step, double accuracy) {
        if (tangent != null) {
            tangent.startAt(from, !past.isEmpty());
        }
        for (int stage = 0; stage < time.stages; stage++) {
            // The last stage is taken just inside, in case the data jump where the slab ends.
            double t = problem.isSteady() ? 0 : Math.min(from + step * time.times[stage + 1], Math.nextDown(to));
            joints.sample(stage, t);
            if (tangent != null) {
                tangent.moveTo(stage, t, !past.isEmpty());
                continue;
            }
            sampler.sample(Term.SOURCE, t, source[stage]);
            if (moving) {
                sampleCoefficients(stage, t);
            }
        }
        if (tangent == null) {
            prepare(step);
        }
        if (moving) {
            return iterate(step, accuracy);
        }
        for (int stage = 0; stage < time.stages; stage++) {
            for (int element = 0, at = 0; element < elements.length; element++) {
                double[] scale = elements[element].loadScale;
                for (int i = 0; i < scale.length; i++, at++) {
                    loads[stage][at] = source[stage][at] * scale[i];
                }
            }
        }
        work += elements.length;
        modes.solve(elements, loads, joints, step);
        return true;
    }

    private void prepare(double step) {
        for (int element = 0; element < elements.length; element++) {
            if (moving) {
                freeze(element, time.stages / 2);
            }
            work += elements[element].prepare(step, scratch) ? FACTORING_WORK : 0;
        }
    }

    /**
     * Returns how much a steady solution can change, for a relative change in the reaction of the same size. It is at
     * most 1 unless the reaction is negative. This overwrites the last solution.
     */
    double sensitivityToReaction() {
        double length = problem.end(problem.pieces() - 1) - problem.start(0);
        for (int element = 0; element < elements.length; element++) {
            for (int i = 0; i < space.n; i++) {
                // The weight has no symmetry, which could hide an eigenfunction.
                double share =
                        (spans[element].anchor() + spans[element].offset(space.points[i]) - problem.start(0)) / length;
                loads[0][element * space.n + i] = Math.abs(elements[element].decay[i]) * Math.exp(-share);
            }
        }
        joints.clear();
        modes.solve(elements, loads, joints, 1);
        return modes.largest();
    }

    boolean hasNegativeReaction() {
        return Arrays.stream(elements)
                .flatMapToDouble(element -> Arrays.stream(element.decay))
                .anyMatch(decay -> decay < 0);
    }

    private boolean iterate(double step, double accuracy) {
        modes.holdStill(elements);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (tangent != null) {
                if (!tangent.linearise(modes, step, boost, coefficients, source)) {
                    lastChange = Double.NaN;
                    return false;
                }
                // In a slab, the first iteration has found most of the change.
                if (problem.isSteady() || iteration < 2) {
                    prepare(step);
                }
            }
            joints.correct(modes);
            for (int element = 0; element < elements.length; element++) {
                loadWithChanges(element, step);
            }
            work += 2L * elements.length;
            double change = modes.solve(elements, loads, joints, step);
            lastChange = change;
            if (change <= accuracy * (problem.isSteady() ? modes.largest() : 1)) {
                lastChange = 0;
                return true;
            }
            if (change > previous / 2
                    && change <= (problem.isSteady() ? STEADY_ROUNDING : ROUNDING) * modes.largest()) {
                return true;
            }
            // The first steps may grow before they shrink.
            if (!(change < previous) && iteration > 2) {
                return false;
            }
            previous = change;
        }
        return false;
    }

    private void loadWithChanges(int element, double step) {
        int n = space.n;
        LocalProblem frozen = elements[element];
        double radius = spans[element].radius();
        double[] values = modes.values();
        int first = modes.indexOf(element, 0);
        for (int stage = 0; stage < time.stages; stage++) {
            int own = first + (stage + 1) * n;
            for (int i = 0, at = element * n; i < n; i++, at++) {
                double rate = modes.rate(element, stage, i);
                double overDiffusion = radius / coefficients[0][stage][at];
                double scale = radius * overDiffusion;
                loads[stage][at] = source[stage][at] * scale
                        - (coefficients[1][stage][at] * overDiffusion - frozen.drift[i])
                                * Polynomials.dot(space.slope, i * n, values, own, n)
                        + (coefficients[2][stage][at] * scale - frozen.decay[i]) * values[own + i]
                        + (coefficients[3][stage][at] * scale - frozen.inertia[i]) * (rate / step);
            }
        }
    }

    private void sampleCoefficients(int stage, double t) {
        for (int term = 0; term < COEFFICIENTS.size(); term++) {
            sampler.sample(COEFFICIENTS.get(term), t, coefficients[term][stage]);
        }
    }

    private void freeze(int element, int stage) {
        elements[element].setCoefficients(
                coefficients[0][stage],
                coefficients[1][stage],
                coefficients[2][stage],
                coefficients[3][stage],
                element * space.n);
    }
}
