package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/**
 * One part of the error against an exact solution. A source derived through the scheme's own time difference leaves the
 * error in space alone; what the ordinary source adds to that is the error in time.
 */
record ExactPart(Gauge gauge, Insight.Variants variants, TimeScheme scheme, boolean inTime) implements Truth {
    @Override
    public Estimator estimator() {
        return Estimator.EXACT;
    }

    @Override
    public Cost cost() {
        return inTime ? new Cost(3, 2) : gauge.cost(2, 2);
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream().map(rung -> measure(instance, rung, kernel)).toList();
    }

    private Reading measure(Instance instance, Rung rung, Kernel kernel) {
        Run ordinary = inTime ? instance.candidate().start(rung, kernel) : null;
        Run exactInTime = instance.candidate()
                .on(variants.withoutTimeError(instance.eps(), instance.mu(), scheme, rung.steps()))
                .start(rung, kernel);
        return Reading.of(
                ordinary == null
                        ? gauge.fromExact(instance, exactInTime, false)
                        : ((Run.Measuring) ordinary).distanceFrom(exactInTime));
    }
}
