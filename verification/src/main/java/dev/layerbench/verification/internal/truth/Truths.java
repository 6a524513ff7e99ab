package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Estimator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the truth for the whole error of a family, or for its part in space or in time. */
public final class Truths {
    private final Estimator estimator;
    private final Insight insight;
    private final boolean steady;
    private final TimeScheme scheme;
    private final Optional<Insight.Variants> variants;

    /**
     * Takes the estimator that was asked for; given null, the exact solution if there is one, and otherwise a double mesh.
     *
     * @param sample stands for every problem of the family
     */
    public Truths(ProblemFamily family, Problem sample, TimeScheme scheme, @Nullable Estimator asked) {
        if (asked == Estimator.EXACT && !sample.hasExact()) {
            throw new IllegalArgumentException(
                    family.name() + " gives no exact solution; add one, or use the estimator 'reference'");
        }
        estimator = asked != null ? asked : sample.hasExact() ? Estimator.EXACT : Estimator.DOUBLE_MESH;
        insight = Insight.into(family);
        steady = sample.isSteady();
        this.scheme = scheme;
        variants = insight.variants().filter(any -> estimator == Estimator.EXACT);
    }

    public Truth whole() {
        return switch (estimator) {
            case EXACT -> new ExactSolution();
            case REFERENCE -> new Reference(insight);
            case DOUBLE_MESH -> new DoubleMesh(true, true);
            case INTERPOLATED -> new InterpolatedMesh(true);
        };
    }

    /** Only formulas, or the candidate itself, can take a part of the error away; the reference gives it whole. */
    public Truth inSpace() {
        if (steady || variants.filter(Insight.Variants::isLinearInTime).isPresent()) {
            return whole();
        }
        return variants.<Truth>map(exact -> new ExactPart(exact, scheme, false))
                .orElseGet(() -> estimator == Estimator.INTERPOLATED
                        ? new InterpolatedMesh(false)
                        : new DoubleMesh(true, false));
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
