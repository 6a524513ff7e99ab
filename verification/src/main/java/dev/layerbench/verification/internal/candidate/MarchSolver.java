package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.internal.nonlocal.NonlocalTerms;
import dev.layerbench.core.internal.rough.RoughSolver;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.PlaneSolver;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.study.Rung;
import java.util.Objects;
import java.util.Optional;

/** The built-in march on one problem. */
public record MarchSolver(Solver solver, Problem problem, Method method) implements InstanceSolver {
    /** Returns a method that is stable on any problem, to learn roughly what its solution is like. */
    public static InstanceSolver robust(Problem problem, TimeScheme time) {
        if (problem.plane().isPresent()) {
            return new PlaneMarchSolver(
                    new PlaneSolver(problem.plane().get(), Method.GENERAL.withTime(time), Kernel.SCALAR), false, 0);
        }

        Solver solver = RoughSolver.of(problem, time);
        return new MarchSolver(solver, problem, solver.method());
    }

    /** Returns an instance's own solver, for work that needs more of it than a candidate gives. */
    public static Solver of(Instance instance) {
        if (instance.solver() instanceof MarchSolver own) {
            return own.solver;
        }
        throw new IllegalArgumentException("an outside solver gives tables and verdicts; for its values, call it");
    }

    @Override
    public DiscreteSolution start(Rung rung, Kernel kernel) {
        return new Marched(solver.withKernel(kernel).march(rung.cells(), rung.steps()));
    }

    @Override
    public long bytes(Rung rung, int solutions) {
        long history = (long) Double.BYTES
                * NonlocalTerms.keptLevels(problem, rung.steps(), method.ownTimeMesh() == null)
                * rung.cells()
                * Objects.requireNonNullElse(method.degree(), 1);
        return solutions * (solver.bytes(rung.cells()) + (method.extrapolates() ? 5 : 1) * history);
    }

    @Override
    public Optional<double[]> levels(Rung rung) {
        return method.ownTimeMesh() != null || problem.has(Argument.Kind.CAPUTO)
                ? Optional.of(solver.times(rung.steps()))
                : Optional.empty();
    }

    @Override
    public InstanceSolver on(Problem other) {
        return new MarchSolver(solver.withProblem(other), other, method);
    }

    private record Marched(March levels) implements DiscreteSolution {
        @Override
        public int cells() {
            return levels.mesh().cells();
        }

        @Override
        public double anchor(int node) {
            return levels.mesh().anchor(node);
        }

        @Override
        public double offset(int node) {
            return levels.mesh().offset(node);
        }

        @Override
        public double step(int cell) {
            return levels.mesh().step(cell);
        }

        @Override
        public double time() {
            return levels.time();
        }

        @Override
        public boolean advance() {
            if (levels.level() == levels.steps()) {
                return false;
            }
            levels.step();
            return true;
        }

        @Override
        public int unknowns() {
            return levels.problem().equations().size();
        }

        @Override
        public double value(int unknown, int node) {
            return levels.value(unknown, node);
        }

        @Override
        public void copyTo(int unknown, double[] values) {
            levels.copyTo(unknown, values);
        }

        @Override
        public int degree() {
            return levels.degree();
        }

        @Override
        public void copyPointsTo(int unknown, double[] values) {
            levels.copyPointsTo(unknown, values);
        }

        @Override
        public double value(int unknown, int cell, double share) {
            return levels.value(unknown, cell, share);
        }

        @Override
        public DiscreteSolution refined(int cellParts, int stepParts) {
            return new Marched(levels.divided(cellParts, stepParts));
        }

        @Override
        public Optional<March> march() {
            return Optional.of(levels);
        }
    }
}
