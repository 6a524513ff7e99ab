package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Estimator;
import java.util.Optional;

/** Chooses the truth for the whole error of a family, or for its part in space or in time. */
public final class Truths {
    private final Estimator estimator;
    private final boolean steady;
    private final TimeScheme scheme;
    private final Optional<Insight.Variants> variants;

    /** The sample stands for every problem of the family. */
    public Truths(ProblemFamily family, Problem sample, TimeScheme scheme) {
        estimator = sample.hasExact() ? Estimator.EXACT : Estimator.DOUBLE_MESH;
        steady = sample.isSteady();
        this.scheme = scheme;
        variants = Insight.into(family).variants().filter(any -> estimator == Estimator.EXACT);
    }

    public Truth whole() {
        return estimator == Estimator.EXACT ? new ExactSolution() : new DoubleMesh(true, true);
    }

    public Truth inSpace() {
        if (steady || variants.filter(Insight.Variants::isLinearInTime).isPresent()) {
            return whole();
        }
        return variants.<Truth>map(exact -> new ExactPart(exact, scheme, false))
                .orElseGet(() -> new DoubleMesh(true, false));
    }

    public Truth inTime() {
        return variants.<Truth>map(exact -> new ExactPart(exact, scheme, true))
                .orElseGet(() -> new DoubleMesh(false, true));
    }

    /** Returns the family to check in time instead, if this one's exact solution would show no time error. */
    public Optional<ProblemFamily> bent() {
        return variants.filter(Insight.Variants::isLinearInTime).map(Insight.Variants::bent);
    }
}
