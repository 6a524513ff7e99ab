package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/** The problem's exact solution: the whole error. */
record ExactSolution() implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.EXACT;
    }

    @Override
    public Cost cost() {
        return new Cost(1, 1);
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream()
                .map(rung -> Reading.of(instance.candidate().start(rung, kernel).distanceFromExact()))
                .toList();
    }
}
