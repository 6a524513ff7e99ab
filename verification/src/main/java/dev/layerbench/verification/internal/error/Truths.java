package dev.layerbench.verification.internal.error;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The truths for the whole error of a family, and for its parts in space and in time. Each is made once. */
public final class Truths {
    private interface Measuring {
        Sample take(Instance instance, Rung rung, Kernel kernel);
    }

    /** A truth that takes each sample by itself. */
    private record Simple(Estimator estimator, Cost cost, Measuring measuring) implements Truth {
        @Override
        public List<Sample> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
            return rungs.stream()
                    .map(rung -> measuring.take(instance, rung, kernel))
                    .toList();
        }

        @Override
        public Optional<Field> solution(Instance instance) {
            return estimator == Estimator.EXACT ? Optional.of(new WholeExact(instance.problem())) : Optional.empty();
        }
    }

    private final Estimator estimator;
    private final ErrorMeasure measure;
    private final boolean steady;
    private final Optional<Method> method;
    private final Optional<Insight.Variants> variants;
    private final boolean linear;
    private final double effort;
    private final Map<ErrorPart, Truth> made = new ConcurrentHashMap<>();

    /**
     * Prepares the truths of one estimator.
     *
     * @param sample stands for every problem of the family
     * @param effort the reference solver's share of its budget
     */
    public Truths(
            ProblemFamily family,
            Problem sample,
            Optional<Method> method,
            Estimator estimator,
            ErrorMeasure measure,
            double effort) {
        if (estimator == Estimator.EXACT && !sample.hasExact()) {
            throw new IllegalArgumentException(
                    family.name() + " gives no exact solution; add one, or use the estimator 'reference'");
        }
        this.estimator = estimator;
        this.measure = measure;
        this.method = method;
        this.effort = effort;
        steady = sample.isSteady();
        variants = Insight.into(family).variants().filter(any -> estimator == Estimator.EXACT);
        linear = !steady && variants.filter(Insight.Variants::isLinearInTime).isPresent();
    }

    public Truth of(ErrorPart asked) {
        return made.computeIfAbsent(
                steady || (linear && asked == ErrorPart.SPACE) ? ErrorPart.WHOLE : asked,
                part -> part == ErrorPart.WHOLE ? whole() : part(part == ErrorPart.TIME));
    }

    private Truth whole() {
        return switch (estimator) {
            case EXACT ->
                new Simple(
                        estimator,
                        measure.cost(1, 2),
                        (instance, rung, kernel) -> measure.againstExact(
                                instance, rung, instance.solver().start(rung, kernel), true));
            case REFERENCE -> new Reference(measure, effort);
            case DOUBLE_MESH -> doubleMesh(true, true);
            case INTERPOLATED -> interpolated(true);
            case REPORTED ->
                throw new IllegalArgumentException(
                        "the estimator 'reported' cannot be asked for; it is that of a solver which answers with its error");
        };
    }

    /** Only formulas, or the candidate itself, can take a part of the error away; the reference gives it whole. */
    private Truth part(boolean inTime) {
        // A row of the user's own need not use the source, and the source removes only a one-step scheme's error.
        Optional<TimeScheme> removable = method.filter(
                        own -> own.ownRow() == null && own.time() != TimeScheme.BDF2 && !own.richardsonInTime())
                .map(Method::time);
        if (variants.filter(Insight.Variants::keepsItsLayers).isPresent()
                && removable.isPresent()
                && !(inTime && measure.norm() == Norm.EVERYWHERE)) {
            return exactPart(variants.get(), removable.get(), inTime);
        }
        return estimator == Estimator.INTERPOLATED && !inTime ? interpolated(false) : doubleMesh(!inTime, inTime);
    }

    /**
     * A source derived through the scheme's own time difference leaves the error in space alone; what the ordinary source
     * adds to that is the error in time.
     */
    private Truth exactPart(Insight.Variants exact, TimeScheme scheme, boolean inTime) {
        return new Simple(estimator, inTime ? new Truth.Cost(3, 2) : measure.cost(2, 2), (instance, rung, kernel) -> {
            DiscreteSolution ordinary = inTime ? instance.solver().start(rung, kernel) : null;
            DiscreteSolution exactInTime = instance.solver()
                    .on(exact.withoutTimeError(instance.eps(), instance.mu(), scheme, rung.steps()))
                    .start(rung, kernel);
            return ordinary == null
                    ? measure.againstExact(instance, rung, exactInTime, false)
                    : measure.against(instance, rung, ordinary, exactInTime, true, false);
        });
    }

    /** The candidate itself, with its cells or steps halved. It cannot see what both sizes get wrong alike. */
    private Truth doubleMesh(boolean inSpace, boolean inTime) {
        int finer = inSpace ? 2 : 1;
        return new Simple(
                Estimator.DOUBLE_MESH,
                measure.cost(1 + finer, 1 + finer * (inTime ? 2 : 1)),
                (instance, rung, kernel) -> {
                    DiscreteSolution solution = instance.solver().start(rung, kernel);
                    return measure.against(instance, rung, solution, solution.refined(inSpace, inTime), true, inTime);
                });
    }

    /** The papers' other double mesh: the candidate afresh for 2N, interpolated linearly to the nodes of N. */
    private Truth interpolated(boolean inTime) {
        return new Simple(
                Estimator.INTERPOLATED,
                measure.cost(4, inTime ? 5 : 3),
                (instance, rung, kernel) -> measure.against(
                        instance,
                        rung,
                        instance.solver().start(rung, kernel),
                        instance.solver().start(new Rung(2 * rung.cells(), (inTime ? 2 : 1) * rung.steps()), kernel),
                        false,
                        inTime));
    }

    /** Returns the family to check in time instead, if this one's exact solution would show no time error. */
    public Optional<ProblemFamily> bent() {
        return variants.filter(exact ->
                        linear && method.filter(own -> own.ownRow() == null).isPresent())
                .map(Insight.Variants::bent);
    }
}
