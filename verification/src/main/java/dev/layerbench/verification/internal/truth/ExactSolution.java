package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;

/** The problem's exact solution: the whole error. */
record ExactSolution(Gauge gauge) implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.EXACT;
    }

    @Override
    public Cost cost() {
        return gauge.cost(1, 2);
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream()
                .map(rung -> Reading.of(
                        gauge.fromExact(instance, instance.candidate().start(rung, kernel), true)))
                .toList();
    }

    @Override
    public Optional<Field> solution(Instance instance) {
        return Optional.of(new WholeExact(instance.problem()));
    }
}
