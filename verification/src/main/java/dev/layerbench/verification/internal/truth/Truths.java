package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The truths for the whole error of a family, and for its parts in space and in time. Each is made once. */
public final class Truths {
    private final Estimator estimator;
    private final Insight insight;
    private final boolean steady;
    private final Method method;
    private final Optional<Insight.Variants> variants;
    private final boolean linear;
    private final double effort;
    private final Map<List<Object>, Truth> made = new ConcurrentHashMap<>();

    /**
     * Takes the estimator that was asked for; given null, the exact solution if there is one, and otherwise a double mesh.
     *
     * @param sample stands for every problem of the family
     * @param effort the reference solver's share of its budget
     */
    public Truths(ProblemFamily family, Problem sample, Method method, @Nullable Estimator asked, double effort) {
        if (asked == Estimator.EXACT && !sample.hasExact()) {
            throw new IllegalArgumentException(
                    family.name() + " gives no exact solution; add one, or use the estimator 'reference'");
        }
        estimator = asked != null ? asked : sample.hasExact() ? Estimator.EXACT : Estimator.DOUBLE_MESH;
        insight = Insight.into(family);
        steady = sample.isSteady();
        this.method = method;
        this.effort = effort;
        variants = insight.variants().filter(any -> estimator == Estimator.EXACT);
        linear = !steady && variants.filter(Insight.Variants::isLinearInTime).isPresent();
    }

    public Truth of(ErrorPart asked, Norm norm, boolean finalOnly) {
        ErrorPart part = steady || (linear && asked == ErrorPart.SPACE) ? ErrorPart.WHOLE : asked;
        return made.computeIfAbsent(List.of(part, norm, finalOnly), absent -> {
            Gauge gauge = new Gauge(norm, finalOnly, insight);
            return part == ErrorPart.WHOLE ? whole(gauge) : part(gauge, part == ErrorPart.TIME);
        });
    }

    private Truth whole(Gauge gauge) {
        return switch (estimator) {
            case EXACT -> new ExactSolution(gauge);
            case REFERENCE -> new Reference(gauge, effort);
            case DOUBLE_MESH -> new DoubleMesh(gauge, true, true);
            case INTERPOLATED -> new InterpolatedMesh(gauge, true);
            case REPORTED ->
                throw new IllegalArgumentException(
                        "the estimator 'reported' cannot be asked for; it is that of a solver which answers with its error");
        };
    }

    /** Only formulas, or the candidate itself, can take a part of the error away; the reference gives it whole. */
    private Truth part(Gauge gauge, boolean inTime) {
        // A row of the user's own need not use the source, and the source removes only a one-step scheme's error.
        boolean removable = method.ownRow() == null && method.time() != TimeScheme.BDF2 && !method.richardsonInTime();
        if (variants.filter(Insight.Variants::keepsItsLayers).isPresent()
                && removable
                && !(inTime && gauge.norm() == Norm.EVERYWHERE)) {
            return new ExactPart(gauge, variants.get(), method.time(), inTime);
        }
        return estimator == Estimator.INTERPOLATED && !inTime
                ? new InterpolatedMesh(gauge, false)
                : new DoubleMesh(gauge, !inTime, inTime);
    }

    /** Returns the family to check in time instead, if this one's exact solution would show no time error. */
    public Optional<ProblemFamily> bent() {
        return variants.filter(exact -> linear && method.ownRow() == null).map(Insight.Variants::bent);
    }
}
