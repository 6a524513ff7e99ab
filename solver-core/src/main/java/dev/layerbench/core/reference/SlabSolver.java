package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves one slab at one order, on a given mesh. Not thread-safe.
 *
 * <p>The modes need coefficients that stand still. Moving ones are frozen in the middle of the slab, and their change is
 * taken to the right-hand side and iterated. A nonlinearity is linearised anew for each iteration, which in a steady problem is
 * Newton's method.
 */
final class SlabSolver {
    /** An iteration that needs more is better served by a shorter slab. */
    private static final int MOST_ITERATIONS = 25;

    /** Below this share of the solution, a change that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-11;

    /** A layer inside is so loosely held that rounding moves it this much. What is left counts as error. */
    private static final double STEADY_ROUNDING = 1e-4;

    /** A factorisation costs about this many solves, for each unknown. */
    private static final int FACTORING_WORK = 4;

    private final Problem problem;
    private final GaussElement space;
    private final RadauRule time;
    private final int m;
    private final boolean moving;
    private final Modes modes;
    private final double[] scratch;
    private final Order order;
    private final Joints joints;
    private final List<Slab> past;
    private List<Tangent> tangents = List.of();
    private List<ShiftedPoints> shifts = List.of();
    private @Nullable ShiftedSolve shifted;
    private double boost = 1;
    private double lastChange;
    private LocalProblem[] elements = {};
    private Span[] spans = {};
    private MeshSampler sampler;

    /** By stage. If the coefficients stand still, all stages share their terms. */
    private final double[] times;

    private PointTerms[] terms = {};
    private double[][] loads = {};

    private long work;

    /** {@code past} holds the slabs that are done, for a delay to read. */
    SlabSolver(Problem problem, Order order, List<Slab> past) {
        this.order = order;
        this.past = past;
        this.problem = problem;
        space = order.space();
        time = order.time();
        m = order.unknowns();
        joints = new Joints(problem, order);
        moving = problem.hasMovingCoefficients() || Tangent.isNeeded(problem) || joints.isMoving();
        modes = new Modes(order);
        scratch = new double[2 * m * order.width()];
        times = new double[time.stages];
        sampler = new MeshSampler(problem, spans, space, moving);
    }

    void setMesh(Span[] newSpans, LocalProblem[] newElements) {
        spans = newSpans;
        elements = newElements;
        sampler = new MeshSampler(problem, spans, space, moving);
        joints.setMesh(spans);
        modes.changed();
        shifts = ShiftedPoints.of(problem, spans, space);
        tangents = !Tangent.isNeeded(problem)
                ? List.of()
                : IntStream.range(0, m)
                        .mapToObj(c -> new Tangent(problem, c, order, spans, sampler, shifts, past))
                        .toList();
        int points = spans.length * space.n;
        if (terms.length == 0 || terms[0].points() < points) {
            terms = new PointTerms[time.stages];
            Arrays.setAll(terms, stage -> moving || stage == 0 ? new PointTerms(problem, 2 * points) : terms[0]);
            loads = new double[time.stages][2 * m * points];
        }
        shifted = shifts.isEmpty() ? null : new ShiftedSolve(order, shifts, elements, joints, modes, terms);
        if (!moving) {
            sampleCoefficients(terms[0], 0);
            for (int element = 0; element < elements.length; element++) {
                if (!elements[element].hasCoefficients()) {
                    elements[element].setCoefficients(terms[0], element * space.n);
                }
            }
        }
    }

    /** Starts every element from the initial values. */
    void loadInitialValues() {
        for (int c = 0; c < m; c++) {
            sampler.sample(c, Term.INITIAL, 0, terms[0].source[c]);
            for (int element = 0; element < elements.length; element++) {
                System.arraycopy(terms[0].source[c], element * space.n, elements[element].start, c * space.n, space.n);
            }
        }
    }

    /** Starts every element from a function for each unknown. */
    void startFrom(List<Field> values) {
        for (int element = 0; element < elements.length; element++) {
            Span span = spans[element];
            Arrays.setAll(
                    elements[element].start,
                    i -> values.get(i / space.n).at(span.anchor(), span.offset(space.points[i % space.n]), 0));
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

    /** Returns the work so far, in solves of one element on one slab for one unknown. */
    long work() {
        return work;
    }

    /** Raises each element's error by what the last solution's samples may have missed. There is an estimate for each equation. */
    void addUnseen(List<Unseen> unseen, double[] errors) {
        for (int c = 0; c < tangents.size(); c++) {
            unseen.get(c).raise(errors, spans, tangents.get(c), modes);
        }
        int last = time.stages - 1;
        shifts.forEach(shift -> shift.raise(errors, terms[last], modes, last, times[last]));
    }

    /** Returns the last solution. */
    Modes solution() {
        return modes;
    }

    /**
     * Solves a slab, and returns false if an iteration does not converge.
     *
     * @param step its length, which may differ from {@code to - from} by rounding
     * @param accuracy the change at which the iteration for moving coefficients may stop; in a steady problem, as a share of the solution
     */
    boolean solve(double from, double to, double step, double accuracy) {
        tangents.forEach(tangent -> tangent.startAt(from, !past.isEmpty()));
        for (int stage = 0; stage < time.stages; stage++) {
            // The last stage is taken just inside, in case the data jump where the slab ends.
            times[stage] = problem.isSteady() ? 0 : Math.min(from + step * time.times[stage + 1], Math.nextDown(to));
            joints.sample(stage, times[stage]);
            for (Tangent tangent : tangents) {
                tangent.moveTo(stage, times[stage], !past.isEmpty());
            }
            if (tangents.isEmpty()) {
                sampleStage(stage);
            }
        }
        if (tangents.isEmpty()) {
            prepare(step);
        }
        return moving ? iterate(step, accuracy) : !Double.isNaN(solveLoads(step)) || shifted == null;
    }

    private void sampleStage(int stage) {
        if (moving) {
            sampleCoefficients(terms[stage], times[stage]);
        }
        for (int c = 0; c < m; c++) {
            sampler.sample(c, Term.SOURCE, times[stage], terms[stage].source[c]);
        }
        addData(stage);
        int n = space.n;
        for (int element = 0, at = 0; !moving && element < elements.length; element++) {
            double[] scale = elements[element].loadScale;
            for (int c = 0; c < m; c++) {
                double[] source = terms[stage].source[c];
                for (int i = 0; i < n; i++, at++) {
                    loads[stage][at] = source[element * n + i] * scale[c * n + i];
                }
            }
        }
    }

    private void addData(int stage) {
        for (ShiftedPoints shift : shifts) {
            shift.addData(terms[stage], times[stage], terms[stage].source[shift.equation]);
        }
    }

    private void sampleCoefficients(PointTerms into, double t) {
        for (int c = 0; c < m; c++) {
            sampler.sample(c, Term.DIFFUSION, t, into.diffusion[c]);
            sampler.sample(c, Term.CONVECTION, t, into.convection[c * (m + 1)]);
            sampler.sample(c, Term.REACTION, t, into.reaction[c * (m + 1)]);
            sampler.sample(c, Term.CAPACITY, t, into.capacity[c]);
            for (int argument = 0; argument < into.weights[c].length; argument++) {
                sampler.sample(c, Term.WEIGHT, argument, t, into.weights[c][argument]);
            }
        }
        spreadWeights(into);
    }

    private void spreadWeights(PointTerms into) {
        shifts.forEach(shift -> shift.lump(into));
        for (int c = 0; c < m; c++) {
            into.spreadWeights(c, spans.length * space.n);
        }
    }

    private void prepare(double step) {
        for (int element = 0; element < elements.length; element++) {
            if (moving) {
                elements[element].setCoefficients(terms[time.stages / 2], element * space.n);
            }
            if (elements[element].prepare(step, scratch)) {
                work += (long) FACTORING_WORK * m * m * m;
                modes.changed();
            }
        }
    }

    /** Returns the largest change of a value. */
    private double solveLoads(double step) {
        double change = shifted == null ? modes.solve(elements, loads, joints, step, true) : shifted.solve(loads, step);
        work += (long) elements.length * m * m * (shifted == null ? 1 : shifted.solves());
        return change;
    }

    /**
     * Returns how much a steady solution can change, for a relative change in the reactions of the same size. It is at
     * most 1 unless a reaction is negative, or the equations are coupled. This overwrites the last solution.
     */
    double sensitivityToReaction() {
        double length = problem.end(problem.pieces() - 1) - problem.start(0);
        int n = space.n;
        for (int element = 0, at = 0; element < elements.length; element++) {
            for (int row = 0; row < m * n; row++, at++) {
                double reactions = 0;
                for (int d = 0; d < m; d++) {
                    reactions += Math.abs(elements[element].decay[(row / n * m + d) * n + row % n]);
                }
                // The weight has no symmetry, which could hide an eigenfunction.
                double share =
                        (spans[element].anchor() + spans[element].offset(space.points[row % n]) - problem.start(0))
                                / length;
                loads[0][at] = reactions * Math.exp(-share) / (1 + Math.floorDiv(row, n));
            }
        }
        joints.clear();
        return Double.isNaN(solveLoads(1)) ? Double.NaN : modes.largest();
    }

    boolean mayBeSensitive() {
        return problem.isCoupled()
                || Arrays.stream(elements)
                        .flatMapToDouble(element -> Arrays.stream(element.decay))
                        .anyMatch(decay -> decay < 0);
    }

    private boolean iterate(double step, double accuracy) {
        modes.holdStill(elements);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (!tangents.isEmpty()) {
                if (!linearise(step)) {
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
                for (int stage = 0; stage < time.stages; stage++) {
                    for (int c = 0; c < m; c++) {
                        loadWithChanges(element, stage, c, step);
                    }
                }
            }
            work += (long) elements.length * m * m;
            double change = solveLoads(step);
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

    private boolean linearise(double step) {
        boolean sound = true;
        for (int stage = 0; stage < time.stages; stage++) {
            for (Tangent tangent : tangents) {
                sound &= tangent.linearise(modes, stage, step, boost, terms[stage]);
            }
            spreadWeights(terms[stage]);
            addData(stage);
        }
        return sound;
    }

    private void loadWithChanges(int element, int stage, int c, double step) {
        int n = space.n;
        LocalProblem frozen = elements[element];
        PointTerms now = terms[stage];
        double radius = spans[element].radius();
        double[] values = modes.values();
        for (int i = 0, at = element * n; i < n; i++, at++) {
            double overDiffusion = radius / now.diffusion[c][at];
            double scale = radius * overDiffusion;
            double load = now.source[c][at] * scale;
            for (int d = 0, pair = c * m; d < m; d++, pair++) {
                if (now.convection[pair].length > 0) {
                    int own = modes.indexOf(element, stage + 1, d);
                    load -= (now.convection[pair][at] * overDiffusion - frozen.drift[pair * n + i])
                            * Polynomials.dot(space.slope, i * n, values, own, n);
                    load += (now.reaction[pair][at] * scale - frozen.decay[pair * n + i]) * values[own + i];
                }
            }
            loads[stage][(element * m + c) * n + i] = load
                    + (now.capacity[c][at] * scale - frozen.inertia[c * n + i])
                            * (modes.rate(element, stage, c * n + i) / step);
        }
    }
}
