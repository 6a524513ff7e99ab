package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;

/** Halves elements until a steady solution is resolved. */
final class SteadyPass {
    /** An unresolved layer disturbs other elements too, so those far below the worst wait their turn. */
    private static final double SHARE_OF_WORST = 1e-3;

    /** Below this, the two orders may disagree on the sensitivity because of layers that the solution lacks. */
    static final double HARMLESS_SENSITIVITY = 1e3;

    /** Newton's method stops at a change of this share of the tolerance; what is left is about its square. */
    private static final double ITERATION_SHARE = 0.3;

    private SteadyPass() {}

    /** How adapting ends. */
    enum Outcome {
        RESOLVED,
        UNRESOLVED,
        DIVERGED
    }

    /** If the budget ends first, the pass holds what was reached. */
    static Pass run(Problem problem, List<Span> first, double tolerance, long budget) {
        TwinSolver solver = new TwinSolver(problem, first, List.of());
        boolean started = !problem.hasNonlinearity() || Branch.follow(problem, solver, budget);
        Outcome outcome = started ? adapt(problem, solver, tolerance, budget) : Outcome.DIVERGED;
        return outcome == Outcome.DIVERGED
                ? (problem.hasNonlinearity() ? Pass.diverged("", solver.main.lastChange()) : Pass.stalled())
                : finish(problem, solver, tolerance, outcome == Outcome.RESOLVED ? 1 : 0);
    }

    static Outcome adapt(Problem problem, TwinSolver solver, double tolerance, long budget) {
        while (solver.main.solve(0, 1, 1, ITERATION_SHARE * tolerance)) {
            if (problem.hasNonlinearity()) {
                solver.keepMain();
            }
            double[] errors = solver.errorsInSpace(false, 1, 1);
            double worst = Arrays.stream(errors).max().orElseThrow();
            double limit = Math.max(tolerance * solver.main.solution().largest(), SHARE_OF_WORST * worst);
            long flagged = Arrays.stream(errors).filter(error -> error > limit).count();
            if (errors.length + flagged > Pass.mostElements(problem)
                    || solver.work() > budget
                    || !Double.isFinite(worst)
                    || !solver.mesh.halve(errors, limit, 0)) {
                return flagged > 0 ? Outcome.UNRESOLVED : Outcome.RESOLVED;
            }
            solver.meshChanged();
        }
        return Outcome.DIVERGED;
    }

    private static Pass finish(Problem problem, TwinSolver solver, double tolerance, double progress) {
        double size = solver.main.solution().largest();
        double localError =
                Arrays.stream(solver.errorsInSpace(false, 1, 1)).reduce(4 * solver.main.lastChange(), Math::max);
        if (problem.hasNonlinearity()) {
            solver.seedCheck();
        }
        // A check that does not converge shows that by its distance.
        solver.readyCheck().solve(0, 1, 1, ITERATION_SHARE * tolerance);
        Slab slab = new Slab(
                0,
                0,
                solver.mesh.spans(),
                problem.equations().size(),
                solver.main.solution().copyOfValues());
        double error = Math.max(localError, solver.disagreement());
        double sensitivity = 0;
        if (solver.main.mayBeSensitive()) {
            double first = solver.main.sensitivityToReaction();
            double second = solver.check.sensitivityToReaction();
            sensitivity = Math.max(first, second);
            if (!(sensitivity < HARMLESS_SENSITIVITY || sensitivity < 1.5 * Math.min(first, second))) {
                sensitivity = Double.POSITIVE_INFINITY;
            }
        }
        return new Pass(List.of(slab), progress, size, error, sensitivity, null);
    }
}
