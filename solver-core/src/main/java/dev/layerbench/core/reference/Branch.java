package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Stiffness;
import dev.layerbench.core.internal.rough.RoughSolver;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.List;

/**
 * Brings a steady nonlinear problem's solver to its solution: from the march's, which chooses the branch; or, where that is too
 * far off, by following the solution from a larger diffusion down, with the mesh adapting on the way.
 */
final class Branch {
    private static final int MARCH_CELLS = 512;
    private static final int MARCH_STEPS = 32;

    /** Resolved to this share, a layer is still in sight when it has become a few times thinner. */
    private static final double ON_THE_WAY = 1e-6;

    private static final double CLOSEST = 1e-11;
    private static final double RAISE = 10;
    private static final double MOST_BOOST = 1e100;
    private static final double LONGEST_STRIDE = 30;
    private static final double SHORTEST_STRIDE = 1.01;

    private Branch() {}

    /** Returns the upwind march's solution at the last level that it reaches, between its nodes as well; or else the guess. */
    static List<Field> rough(Problem problem) {
        try {
            March march = RoughSolver.of(Delay.inWholeSteps(problem, MARCH_STEPS), TimeScheme.BACKWARD_EULER)
                    .march((problem.isSteady() ? MARCH_CELLS : MARCH_STEPS) * problem.pieces(), MARCH_STEPS);
            try {
                march.run();
            } catch (MethodFault stuck) {
                if (march.level() == 0) {
                    throw stuck;
                }
            }
            return RoughSolver.polygons(march);
        } catch (ArithmeticException failed) {
            return guess(problem);
        }
    }

    private static List<Field> guess(Problem problem) {
        return problem.equations().stream()
                .<Field>map(equation -> (anchor, offset, t) -> equation.field(
                                problem.isSteady() ? Term.GUESS : Term.INITIAL, Domain.pieceAt(problem, anchor, offset))
                        .at(anchor, offset, 0))
                .toList();
    }

    /** Returns true if the solver now holds a roughly resolved solution. */
    static boolean follow(Problem problem, TwinSolver solver, long budget) {
        Runnable first = solver.checkpoint();
        List<Field> rough = rough(problem);
        double tolerance = ON_THE_WAY;
        double boost = 1;
        solver.main.startFrom(rough);
        boolean found = resolves(problem, solver, 1, tolerance, budget);
        // From a guess, the least diffusion that works is the likeliest to keep its branch.
        for (double next = problem.hasGuess() ? 1 : Stiffness.of(problem);
                !found && next < MOST_BOOST && solver.work() < budget;
                next *= RAISE) {
            boost = next;
            for (List<Field> start : List.of(rough, guess(problem))) {
                if (!found) {
                    first.run();
                    solver.main.startFrom(start);
                    found = resolves(problem, solver, boost, tolerance, budget);
                }
            }
        }
        double stride = 2;
        while (found && boost > 1 && stride >= SHORTEST_STRIDE && solver.work() < budget) {
            if (solver.mesh.join(
                    solver.errorsInSpace(false, 1, 1),
                    tolerance * solver.main.solution().largest(),
                    Integer.MAX_VALUE)) {
                solver.meshChanged();
            }
            Runnable back = solver.checkpoint();
            double next = Math.max(1, boost / stride);
            if (resolves(problem, solver, next, tolerance, budget)) {
                boost = next;
                stride = Math.min(LONGEST_STRIDE, Math.pow(stride, 1.3));
            } else {
                back.run();
                stride = Math.sqrt(boost / next);
                // A corner's layer is as low as it is thin, and must stay resolved all the same.
                tolerance = Math.max(CLOSEST, tolerance / 3);
                found = resolves(problem, solver, boost, tolerance, budget);
            }
        }
        return found && boost == 1;
    }

    private static boolean resolves(Problem problem, TwinSolver solver, double boost, double tolerance, long budget) {
        solver.main.boostDiffusion(boost);
        return SteadyPass.adapt(problem, solver, tolerance, Math.min(budget, solver.work() + budget / 20))
                == SteadyPass.Outcome.RESOLVED;
    }
}
