package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.file.FileFamily;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;

/**
 * A way to measure one cell's error on one rung.
 *
 * @param meshes how many meshes of N cells its marches take, for the memory check
 * @param work its node-steps, in units of N M
 */
public record Measure(Estimator estimator, int meshes, int work, Probe probe) {
    /** Runs the marches. */
    @FunctionalInterface
    public interface Probe {
        double error(Sweep.Point point, Rung rung, Kernel kernel);
    }

    /** The whole error. */
    public static Measure total(Sweep sweep) {
        return sweep.sample().hasExact()
                ? new Measure(
                        Estimator.EXACT,
                        1,
                        1,
                        (point, rung, kernel) -> MaxError.againstExact(start(point, rung, kernel)))
                : doubleMesh(true, true);
    }

    /** The error of the space discretisation alone. */
    public static Measure space(Sweep sweep) {
        if (sweep.sample().isSteady()) {
            return total(sweep);
        }
        if (!(sweep.study().family() instanceof FileFamily file)
                || !sweep.sample().hasExact()) {
            return doubleMesh(true, false);
        }
        return file.isLinearInTime()
                ? total(sweep)
                : new Measure(
                        Estimator.EXACT,
                        2,
                        1,
                        (point, rung, kernel) -> MaxError.againstExact(withoutTimeError(file, point, rung, kernel)));
    }

    /** The error of the time discretisation alone: what is left when the space error is taken away. */
    public static Measure time(Sweep sweep) {
        if (!(sweep.study().family() instanceof FileFamily file)
                || !sweep.sample().hasExact()) {
            return doubleMesh(false, true);
        }
        return new Measure(
                Estimator.EXACT,
                3,
                2,
                (point, rung, kernel) ->
                        MaxError.between(start(point, rung, kernel), withoutTimeError(file, point, rung, kernel)));
    }

    private static Measure doubleMesh(boolean inSpace, boolean inTime) {
        int finer = inSpace ? 2 : 1;
        return new Measure(Estimator.DOUBLE_MESH, 1 + finer, 1 + finer * (inTime ? 2 : 1), (point, rung, kernel) -> {
            March march = start(point, rung, kernel);
            return MaxError.between(march, march.refined(inSpace, inTime));
        });
    }

    private static March start(Sweep.Point point, Rung rung, Kernel kernel) {
        return point.solver().withKernel(kernel).march(rung.cells(), rung.steps());
    }

    private static March withoutTimeError(FileFamily file, Sweep.Point point, Rung rung, Kernel kernel) {
        Problem variant = file.withoutTimeError(
                point.eps(), point.mu(), point.solver().method().time(), rung.steps());
        return point.solver().withKernel(kernel).withProblem(variant).march(rung.cells(), rung.steps());
    }
}
