package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;

/**
 * Solves one slab at one order, on a given mesh. Not thread-safe.
 *
 * <p>The modes need coefficients that stand still. Moving ones are frozen in the middle of the slab, and their change is
 * taken to the right-hand side and iterated.
 */
final class SlabSolver {
    private static final List<Term> COEFFICIENTS =
            List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION, Term.CAPACITY);

    /** An iteration that needs more is better served by a shorter slab. */
    private static final int MOST_ITERATIONS = 25;

    /** Below this share of the solution, a change that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-11;

    /** A factorisation costs about this many solves. */
    private static final int FACTORING_WORK = 4;

    private final Problem problem;
    private final GaussElement space;
    private final RadauRule time;
    private final boolean moving;
    private final Modes modes;
    private final double[] scratch;
    private final double[] left;
    private final double[] right;

    private LocalProblem[] elements = {};
    private Span[] spans = {};
    private MeshSampler sampler;

    /** By stage, and then by element and point; for the coefficients, first by term. */
    private double[][] source = {};

    private double[][] loads = {};
    private double[][][] coefficients = {};
    private long work;

    SlabSolver(Problem problem, Order order) {
        this.problem = problem;
        space = order.space();
        time = order.time();
        moving = problem.hasMovingCoefficients();
        modes = new Modes(order);
        scratch = new double[2 * space.n];
        left = new double[time.stages];
        right = new double[time.stages];
        sampler = new MeshSampler(problem, spans, space);
    }

    void setMesh(Span[] newSpans, LocalProblem[] newElements) {
        spans = newSpans;
        elements = newElements;
        sampler = new MeshSampler(problem, spans, space);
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

    /** Returns the work so far, in solves of one element on one slab. */
    long work() {
        return work;
    }

    /** Returns the last solution. */
    Modes solution() {
        return modes;
    }

    /**
     * Solves a slab, and returns false if the iteration for moving coefficients does not converge.
     *
     * @param step its length, which may differ from {@code to - from} by rounding
     * @param accuracy the change at which that iteration may stop
     */
    boolean solve(double from, double to, double step, double accuracy) {
        for (int stage = 0; stage < time.stages; stage++) {
            // The last stage is taken just inside, in case the data jump where the slab ends.
            double t = problem.isSteady() ? 0 : Math.min(from + step * time.times[stage + 1], Math.nextDown(to));
            left[stage] = boundaryValue(Term.LEFT, 0, problem.start(0), t);
            right[stage] = boundaryValue(Term.RIGHT, problem.pieces() - 1, problem.end(problem.pieces() - 1), t);
            sampler.sample(Term.SOURCE, t, source[stage]);
            if (moving) {
                sampleCoefficients(stage, t);
            }
        }
        for (int element = 0; element < elements.length; element++) {
            if (moving) {
                freeze(element, time.stages / 2);
            }
            work += elements[element].prepare(step, scratch) ? FACTORING_WORK : 0;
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
        modes.solve(elements, loads, left, right, step);
        return true;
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
        modes.solve(elements, loads, new double[1], new double[1], 1);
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
            for (int element = 0; element < elements.length; element++) {
                loadWithChanges(element, step);
            }
            work += 2L * elements.length;
            double change = modes.solve(elements, loads, left, right, step);
            if (change <= accuracy || (change > previous / 2 && change <= ROUNDING * modes.largest())) {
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
                double rate = 0;
                for (int level = 1; level <= time.stages; level++) {
                    rate += time.slope[(stage + 1) * (time.stages + 1) + level]
                            * (values[first + level * n + i] - values[first + i]);
                }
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

    private double boundaryValue(Term term, int piece, double x, double t) {
        double value = problem.field(term, piece).at(x, 0, t);
        TermChecks.require(term, value, x, t);
        return value;
    }
}
