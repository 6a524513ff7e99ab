package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marches slab by slab, halving elements or the slab until each is resolved. Slabs are the stretch between two cuts
 * over a power of two, so that their length seldom changes, and with it the elements' factors.
 */
final class TimePass {
    /** The solution is kept whole: this many elements, summed over the slabs, take about 150 MB. */
    private static final int MOST_CELLS = 220_000;

    /** A shorter slab than this share of its time would have stages that round together. */
    private static final double LEAST_SHARE = 0x1p-46;

    private static final double LEAST_STEP = 1e-120;

    /** The iteration for moving coefficients errs the same way in every slab and in both solves, so it goes far. */
    private static final double ITERATION_SHARE = 0.002;

    /** In slabs below this share of its time, a solution that grows or shortens them further is running away, and its errors with it. */
    private static final double RUNAWAY_SHARE = 0x1p-12;

    private static final double BLOW_UP_SHARE = 0x1p-26;
    private static final int RECENT_SLABS = 128;

    /** So many slabs that cover less than this share of the time so far will never reach the end. */
    private static final int STALLED_SLABS = 512;

    private static final double STALLED_SHARE = 1e-6;

    private final Problem problem;
    private final Survey survey;
    private final double tolerance;
    private final long budget;
    private final TwinSolver solver;
    private final List<Slab> slabs = new ArrayList<>();
    private final double expectedSize;
    private double size;
    private double error;
    private long cells;
    private boolean runaway;

    /** The tolerance is relative to the larger of the expected size and that met so far. */
    TimePass(Problem problem, Survey survey, double tolerance, double expectedSize, long budget) {
        this.problem = problem;
        this.survey = survey;
        this.tolerance = tolerance;
        this.expectedSize = expectedSize;
        this.budget = budget;
        solver = new TwinSolver(problem, survey.spans(), slabs);
    }

    /** Returns the largest |u| of a quick solve that adapts to nothing. */
    static double roughSize(Problem problem, Survey survey) {
        if (!problem.hasNonlinearity()) {
            return sizeOverCuts(problem, survey);
        }
        List<Field> rough = Branch.rough(problem);
        // The march's even steps miss a pulse in a history.
        boolean delayOnly = problem.delay() > 0 && problem.isLinear();
        double ofHistory = delayOnly
                ? sizeOverCuts(
                        Equations.change(problem, equation -> equation.endTime(DelayedHistory.duration(problem))),
                        survey)
                : 0;
        return survey.spans().stream()
                .flatMapToDouble(span ->
                        rough.stream().mapToDouble(unknown -> Math.abs(unknown.at(span.anchor(), span.offset(0), 0))))
                .filter(Double::isFinite)
                .reduce(ofHistory, Math::max);
    }

    private static double sizeOverCuts(Problem problem, Survey survey) {
        Order order = Order.ROUGH.forProblem(problem);
        AdaptiveMesh mesh = new AdaptiveMesh(survey.spans(), List.of(order));
        LocalProblem[] elements = mesh.locals(0);
        SlabSolver solver = new SlabSolver(problem, order, List.of());
        solver.setMesh(mesh.spans(), elements);
        solver.loadInitialValues();
        double size = Arrays.stream(elements)
                .flatMapToDouble(element -> Arrays.stream(element.start))
                .reduce(0, (largest, value) -> Math.max(largest, Math.abs(value)));
        double[] cuts = survey.timeline().cuts();
        for (int cut = 1; cut < cuts.length && cuts[cut] <= problem.endTime(); cut++) {
            int count = (int) Math.ceil(4 * (cuts[cut] - cuts[cut - 1]) / problem.endTime());
            double step = (cuts[cut] - cuts[cut - 1]) / count;
            for (int slab = 0; slab < count; slab++) {
                double from = cuts[cut - 1] + slab * step;
                solver.solve(from, Math.min(from + step, cuts[cut]), step, Double.POSITIVE_INFINITY);
                solver.solution().advance(elements);
                size = Math.max(size, solver.solution().largest());
            }
        }
        return Double.isFinite(size) ? size : 0;
    }

    Pass run() {
        double[] cuts = survey.timeline().cuts();
        double step = problem.endTime() / 4;
        for (int cut = 1; cut < cuts.length; cut++) {
            double start = cuts[cut - 1];
            double length = cuts[cut] - start;
            if (survey.timeline().jumpsAt(start)) {
                step = Math.max(tolerance * survey.timeline().settling(), 4 * LEAST_SHARE * start);
            }
            double longest = Math.min(1, survey.timeline().longestStep() / length);
            double share = Math.scalb(1.0, Math.getExponent(Math.min(longest, 1.5 * step / length)));
            for (double done = 0; done < 1; ) {
                double from = start + length * done;
                if (isOverBudget(from)) {
                    return blowsUp(from, RUNAWAY_SHARE)
                            ? Pass.diverged(" at t = " + Numbers.brief(from), 0)
                            : Pass.abandoned(from / problem.endTime());
                }
                double to = done + share == 1 ? cuts[cut] : start + length * (done + share);
                int doublings = attempt(from, to, length * share);
                if (problem.hasNonlinearity() && (!(error < Double.POSITIVE_INFINITY) || blowsUp(to, BLOW_UP_SHARE))) {
                    return Pass.diverged(
                            " at t = " + Numbers.brief(to),
                            Math.max(solver.main.lastChange(), solver.check.lastChange()));
                }
                if (doublings >= 0) {
                    done += share;
                }
                if (doublings < 0 || (doublings > 0 && done % (2 * share) == 0 && 2 * share <= longest)) {
                    share = Math.scalb(share, doublings);
                }
            }
            step = 4 * length * share;
        }
        return new Pass(slabs, 1, size, error, 0, null);
    }

    private boolean isShortening(double step) {
        return IntStream.rangeClosed(1, Math.min(RECENT_SLABS, slabs.size()))
                .anyMatch(back -> 8 * step <= length(back));
    }

    /** Returns the length of a slab, counted back from the last, which is 1. */
    private double length(int back) {
        Slab slab = slabs.get(slabs.size() - back);
        return slab.to - slab.from;
    }

    /** Returns true if the solution has run away to slabs below a share of its time, and has lost its tolerance on the way. */
    private boolean blowsUp(double t, double share) {
        return runaway && !slabs.isEmpty() && length(1) < share * t && error > 100 * tolerance * size;
    }

    /** A pass that is far behind its budget is given up early, which leaves the time for a coarser one. */
    private boolean isOverBudget(double t) {
        double spent = Math.max((double) solver.work() / budget, (double) cells / MOST_CELLS);
        boolean stalled =
                slabs.size() > STALLED_SLABS && t - slabs.get(slabs.size() - STALLED_SLABS).from < STALLED_SHARE * t;
        return stalled
                || spent > 1
                || (spent > 0.15 && spent > 0.15 + 4 * t / problem.endTime())
                || solver.mesh.spans().length > Pass.mostElements(problem);
    }

    /**
     * Tries a slab. Returns 0 or 1, the doublings that the next may have, if it is accepted; a negative count of
     * doublings if it is too long.
     */
    private int attempt(double from, double to, double step) {
        boolean first = slabs.isEmpty();
        boolean canShorten = step > Math.max(LEAST_STEP * problem.endTime(), LEAST_SHARE * to);
        double slack = survey.timeline().slack(to);
        while (true) {
            if (first) {
                solver.main.loadInitialValues();
            }
            double accuracy = ITERATION_SHARE * tolerance * Math.max(size, expectedSize);
            boolean converged = solver.main.solve(from, to, step, accuracy);
            Modes solution = solver.main.solution();
            if ((!converged || !Double.isFinite(solution.largest())) && canShorten) {
                return -1;
            }
            double limit = tolerance * Math.max(Math.max(size, expectedSize), solution.largest());
            runaway = problem.hasNonlinearity()
                    && step < RUNAWAY_SHARE * to
                    && (solution.largest() > (1 + RUNAWAY_SHARE) * size || isShortening(step));
            // Resolving the rounding that it has amplified would only put off the answer.
            limit = runaway ? Math.max(limit, 0.01 * error) : limit;
            double[] inSpace =
                    solver.errorsInSpace(first, slack, survey.timeline().settling());
            double inTime = solver.errorInTime() / slack;
            double worst = Arrays.stream(inSpace).max().orElseThrow();
            boolean tooLong = inTime > limit && canShorten;
            // Each kind of error feeds the other's estimate, so the one that is clearly larger is mended first.
            boolean halved = worst > limit
                    && !(tooLong && inTime > worst)
                    && solver.mesh.halve(inSpace, Math.max(limit, 0.01 * worst), slabs.size());
            if (halved) {
                solver.meshChanged();
                if (isOverBudget(from)) {
                    return -1;
                }
            } else if (tooLong) {
                int halvings = (int) Math.ceil(Math.log(inTime / limit) / Math.log(2) / stages());
                return -Math.max(1, Math.min(3, halvings));
            } else {
                if (first) {
                    solver.readyCheck().loadInitialValues();
                }
                converged &= solver.readyCheck().solve(from, to, step, accuracy);
                if (!converged && canShorten) {
                    return -1;
                }
                accept(from, to, converged ? Math.max(inTime, worst) : Double.POSITIVE_INFINITY, slack);
                if (solver.mesh.join(inSpace, limit, slabs.size())) {
                    solver.meshChanged();
                }
                return inTime < Math.scalb(0.7 * limit, -stages()) ? 1 : 0;
            }
        }
    }

    private static int stages() {
        return Order.MAIN.time().stages;
    }

    private void accept(double from, double to, double localError, double slack) {
        Modes solution = solver.main.solution();
        slabs.add(new Slab(from, to, solver.mesh.spans(), problem.equations().size(), solution.copyOfValues()));
        cells += (long) solver.mesh.spans().length * problem.equations().size();
        // Beside a jump the polynomials overshoot.
        if (slack == 1) {
            size = Math.max(size, solution.largest());
            error = Math.max(error, Math.max(localError, solver.disagreement()));
        }
        solver.advance();
    }
}
