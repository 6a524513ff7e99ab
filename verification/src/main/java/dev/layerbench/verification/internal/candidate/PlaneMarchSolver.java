package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.march.PlaneMarch;
import dev.layerbench.core.march.PlaneSolver;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Rung;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The built-in solver on one problem in two dimensions.
 *
 * @param direct whether the sparse direct solver is to be expected
 * @param sourceRounding the rounding of the source reaches the solution as this over N^2
 */
public record PlaneMarchSolver(PlaneSolver solver, boolean direct, double sourceRounding) implements InstanceSolver {
    @Override
    public DiscreteSolution start(Rung rung, Kernel kernel) {
        return solution(solver.withKernel(kernel).march(rung.cells(), rung.steps()));
    }

    public static PlaneSolution solution(PlaneMarch march) {
        return new Marched(march, Nodes.of(march.meshY()));
    }

    /** A sample that such rounding could have caused is marked, so that a wider layer takes its place. */
    @Override
    public List<Sample> samples(List<Rung> rungs, BiFunction<InstanceSolver, List<Rung>, List<Sample>> measure) {
        Iterator<Rung> sizes = rungs.iterator();
        return measure.apply(this, rungs).stream()
                .map(sample -> Grain.isRounding(
                                        sample.error(),
                                        sourceRounding / Math.pow(sizes.next().cells(), 2))
                                && sourceRounding > 0
                        ? sample.limited(Sample.Limit.THIN_LAYER, "")
                        : sample)
                .toList();
    }

    /** A march's many small arrays must fit the old generation, which may be two thirds of the heap. */
    @Override
    public long bytes(Rung rung, int solutions) {
        return solutions * (solver.bytes(rung.cells()) / 4 * 5 + (direct ? DirectSolver.bytes(rung.cells()) : 0));
    }

    @Override
    public InstanceSolver on(Problem other) {
        return new PlaneMarchSolver(solver.withProblem(other.plane().orElseThrow()), direct, sourceRounding);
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
