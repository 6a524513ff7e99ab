package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/** The candidate itself, with its cells or steps halved. It cannot see what both sizes get wrong alike. */
record DoubleMesh(Gauge gauge, boolean inSpace, boolean inTime) implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.DOUBLE_MESH;
    }

    @Override
    public Cost cost() {
        int finer = inSpace ? 2 : 1;
        return gauge.cost(1 + finer, 1 + finer * (inTime ? 2 : 1));
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream()
                .map(rung -> Reading.of(gauge.fromBisected(instance.candidate().start(rung, kernel), inSpace, inTime)))
                .toList();
    }
}
