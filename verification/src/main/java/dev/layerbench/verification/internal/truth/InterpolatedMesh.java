package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/** The papers' other double mesh: the candidate afresh for 2N, interpolated linearly to the nodes of N. */
record InterpolatedMesh(Gauge gauge, boolean inTime) implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.INTERPOLATED;
    }

    @Override
    public Cost cost() {
        return gauge.cost(4, inTime ? 5 : 3);
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        Candidate candidate = instance.candidate();
        return rungs.stream()
                .map(rung -> Reading.of(gauge.fromFiner(
                        candidate.start(rung, kernel),
                        candidate.start(new Rung(2 * rung.cells(), (inTime ? 2 : 1) * rung.steps()), kernel),
                        inTime)))
                .toList();
    }
}
