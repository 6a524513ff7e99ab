package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.study.Regime;
import org.jspecify.annotations.Nullable;

/**
 * One pair of parameters, with its problem and the candidate's solver for it.
 *
 * @param regime null outside the paper's class
 * @param usualCells a value of N that the candidate allows, and at which its solution has taken shape
 */
public record Instance(
        Parameters parameters, Problem problem, @Nullable Regime regime, InstanceSolver solver, int usualCells) {
    public Instance with(InstanceSolver other) {
        return new Instance(parameters, problem, regime, other, usualCells);
    }

    public double eps() {
        return parameters.eps();
    }

    public double mu() {
        return parameters.mu();
    }
}
