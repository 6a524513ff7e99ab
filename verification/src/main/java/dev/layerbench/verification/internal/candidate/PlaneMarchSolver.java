package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.march.PlaneMarch;
import dev.layerbench.core.march.PlaneSolver;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.study.Rung;
import java.util.Optional;

/**
 * The built-in solver on one problem in two dimensions.
 *
 * @param direct whether the sparse direct solver is to be expected
 */
public record PlaneMarchSolver(PlaneSolver solver, boolean direct) implements InstanceSolver {
    @Override
    public DiscreteSolution start(Rung rung, Kernel kernel) {
        return solution(solver.withKernel(kernel).march(rung.cells(), rung.steps()));
    }

    public static PlaneSolution solution(PlaneMarch march) {
        return new Marched(march, Nodes.of(march.meshY()));
    }

    @Override
    public long bytes(Rung rung, int solutions) {
        return solutions * (solver.bytes(rung.cells()) + (direct ? DirectSolver.bytes(rung.cells()) : 0));
    }

    @Override
    public InstanceSolver on(Problem other) {
        return new PlaneMarchSolver(solver.withProblem(other.plane().orElseThrow()), direct);
    }

    @Override
    public Optional<double[]> levels(Rung rung) {
        return Optional.ofNullable(solver.method().ownTimeMesh()).map(any -> solver.times(rung.steps()));
    }

    private record Marched(PlaneMarch levels, Nodes y) implements PlaneSolution {
        @Override
        public int cells() {
            return levels.meshX().cells();
        }

        @Override
        public double anchor(int node) {
            return levels.meshX().anchor(node);
        }

        @Override
        public double offset(int node) {
            return levels.meshX().offset(node);
        }

        @Override
        public double step(int cell) {
            return levels.meshX().step(cell);
        }

        @Override
        public double time() {
            return levels.time();
        }

        @Override
        public boolean advance() {
            boolean more = levels.level() < levels.steps();
            if (more) {
                levels.step();
            }
            return more;
        }

        @Override
        public double value(int line, int node) {
            return levels.value(node, line);
        }

        @Override
        public void copyTo(int line, double[] values) {
            levels.copyLineTo(line, values);
        }

        @Override
        public DiscreteSolution refined(int cellParts, int stepParts) {
            return solution(levels.divided(cellParts, stepParts));
        }
    }
}
