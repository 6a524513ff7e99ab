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

    private SteadyPass() {}

    /** If the budget ends first, the pass holds what was reached. */
    static Pass run(Problem problem, List<Span> first, double tolerance, long budget) {
        TwinSolver solver = new TwinSolver(problem, first);
        while (true) {
            solver.main.solve(0, 1, 1, 0);
            double size = solver.main.solution().largest();
            double[] errors = solver.errorsInSpace(false, 1, 1);
            double worst = Arrays.stream(errors).max().orElseThrow();
            double limit = Math.max(tolerance * size, SHARE_OF_WORST * worst);
            long flagged = Arrays.stream(errors).filter(error -> error > limit).count();
            if (errors.length + flagged > Pass.mostElements(problem)
                    || solver.work() > budget
                    || !Double.isFinite(worst)
                    || !solver.mesh.halve(errors, limit, 0)) {
                return finish(solver, size, worst, flagged > 0 ? 0 : 1);
            }
            solver.meshChanged();
        }
    }

    private static Pass finish(TwinSolver solver, double size, double localError, double progress) {
        solver.readyCheck().solve(0, 1, 1, 0);
        Slab slab = new Slab(0, 0, solver.mesh.spans(), solver.main.solution().copyOfValues());
        double error = Math.max(localError, solver.disagreement());
        double sensitivity = 0;
        if (solver.main.hasNegativeReaction()) {
            double first = solver.main.sensitivityToReaction();
            double second = solver.check.sensitivityToReaction();
            sensitivity = Math.max(first, second);
            if (!(sensitivity < HARMLESS_SENSITIVITY || sensitivity < 1.5 * Math.min(first, second))) {
                sensitivity = Double.POSITIVE_INFINITY;
            }
        }
        return new Pass(List.of(slab), progress, size, error, sensitivity);
    }
}
