package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The built-in march as a candidate. */
public record Marching(Solver solver) implements Candidate {
    @Override
    public Run start(Rung rung, Kernel kernel) {
        return new MarchRun(solver.withKernel(kernel).march(rung.cells(), rung.steps()));
    }

    /** Returns a method that is stable on any problem, to learn roughly what its solution is like. */
    public static Candidate robust(Problem problem, TimeScheme time) {
        return new Marching(new Solver(problem, Method.GENERAL.withTime(time), Kernel.SCALAR));
    }

    @Override
    public long bytes(int cells) {
        return solver.bytes(cells);
    }

    @Override
    public Candidate on(Problem other) {
        return new Marching(solver.withProblem(other));
    }

    private record MarchRun(March march) implements Run.Measuring {
        @Override
        public double[] anchors() {
            return atNodes(march.mesh()::anchor);
        }

        @Override
        public double[] offsets() {
            return atNodes(march.mesh()::offset);
        }

        private double[] atNodes(IntToDoubleFunction value) {
            double[] values = new double[march.mesh().cells() + 1];
            Arrays.setAll(values, value);
            return values;
        }

        @Override
        public double time() {
            return march.time();
        }

        @Override
        public boolean advance() {
            if (march.level() == march.steps()) {
                return false;
            }
            march.step();
            return true;
        }

        @Override
        public void copyTo(double[] values) {
            march.copyTo(values);
        }

        @Override
        public Run refined(boolean inSpace, boolean inTime) {
            return new MarchRun(march.refined(inSpace, inTime));
        }

        @Override
        public double distanceFromExact() {
            return MaxError.againstExact(march);
        }

        @Override
        public double distanceFrom(Field solution) {
            return MaxError.against(march, solution);
        }

        @Override
        public double distanceFromBisected(boolean inSpace, boolean inTime) {
            return MaxError.between(march, march.refined(inSpace, inTime));
        }

        @Override
        public double distanceFrom(Run twin) {
            return MaxError.between(march, ((MarchRun) twin).march);
        }
    }
}
