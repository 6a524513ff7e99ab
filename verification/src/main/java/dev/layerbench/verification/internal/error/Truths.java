package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The truths for the whole error of a family, and for its parts in space and in time. Each is made once. */
public final class Truths {
    private interface Measuring {
        Sample take(Instance instance, Rung rung, Kernel kernel);
    }

    /** A truth that takes each sample by itself. */
    private record Simple(Against against, Cost cost, Measuring measuring) implements Truth {
        @Override
        public List<Sample> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
            return rungs.stream()
                    .map(rung -> measuring.take(instance, rung, kernel))
                    .toList();
        }

        @Override
        public Optional<List<Field>> solution(Instance instance) {
            return against.equals(Against.EXACT) && instance.problem().plane().isEmpty()
                    ? Optional.of(WholeExact.of(instance.problem()))
                    : Optional.empty();
        }
    }

    private final Against against;
    private final ReferenceSolutions references;
    private final ErrorMeasure measure;
    private final boolean steady;
    private final boolean plane;
    private final Optional<Method> method;
    private final Optional<Insight.Variants> variants;
    private final boolean linear;
    private final boolean fractional;

    /** Whether the method takes some condition inside a step; and whether the error of that can be removed. */
    private final boolean conditionsInStep;

    private final boolean meanConditions;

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
            Against against,
            ErrorMeasure measure,
            double effort,
            ReferenceSolutions references) {
        if (against.equals(Against.EXACT) && !sample.hasExact()) {
            throw new IllegalArgumentException(
                    family.name() + " gives no exact solution; add one, or use the estimator "
                            + (sample.plane().isPresent() ? "'double-mesh'" : "'reference'"));
        }
        plane = sample.plane().isPresent();
        if (plane && against.equals(Against.REFERENCE)) {
            throw new IllegalArgumentException(
                    family.name()
                            + " is in two dimensions, where there is no reference solver; use the estimator 'double-mesh', or give exact");
        }
        this.against = against;
        this.references = references;
        this.measure = measure;
        this.method = method;
        this.effort = effort;
        steady = sample.isSteady();
        fractional = sample.has(Argument.Kind.CAPUTO);
        conditionsInStep = !steady
                && !sample.hasPlainConditions()
                && method.filter(own -> own.hasElements() && own.time().implicitness() < 1)
                        .isPresent();
        meanConditions = conditionsInStep && !plane && MeanConditions.canServe(sample);
        // A splitting has an error of its own, which no source removes.
        boolean splits = plane
                && method.filter(own -> own.time() == TimeScheme.FRACTIONAL_STEP)
                        .isPresent();
        variants = Insight.into(family).variants().filter(any -> against.equals(Against.EXACT) && !splits);
        linear = !steady && variants.filter(Insight.Variants::isLinearInTime).isPresent();
    }

    public Truth of(ErrorPart asked) {
        return made.computeIfAbsent(
                steady || (linear && asked == ErrorPart.SPACE) ? ErrorPart.WHOLE : asked,
                part -> part == ErrorPart.WHOLE ? whole() : part(part == ErrorPart.TIME));
    }

    private Truth whole() {
        return switch (against.kind()) {
            case EXACT ->
                new Simple(
                        against,
                        measure.cost(1, 2),
                        (instance, rung, kernel) -> measure.againstExact(
                                instance, rung, instance.solver().start(rung, kernel), true));
            case REFERENCE -> new Reference(measure, effort, references);
            case FINER -> finer(against.cells(), against.cells());
            case INTERPOLATED -> interpolated(2);
            case FIXED -> fixed(true, true);
            case REPORTED ->
                throw new IllegalArgumentException(
                        "the estimator 'reported' cannot be asked for; it is that of a solver which answers with its error");
        };
    }

    /** Only formulas, or the candidate itself, can take a part of the error away; the reference gives it whole. */
    private Truth part(boolean inTime) {
        // A row of the user's own need not use the source, and the source removes BDF2's error only on the even steps
        // of two dimensions.

        Optional<TimeScheme> removable = method.filter(own -> own.ownRow() == null
                        && (own.time() != TimeScheme.BDF2 || (plane && own.ownTimeMesh() == null))
                        && !own.richardsonInTime()
                        && (meanConditions || !conditionsInStep))
                .map(Method::time);
        if (variants.filter(Insight.Variants::keepsItsLayers).isPresent()
                && removable.isPresent()
                && !(inTime && measure.isEverywhere())) {
            return exactPart(variants.get(), removable.get(), inTime);
        }
        int parts = against.kind() == Against.Kind.FINER ? against.cells() : 2;
        return against.kind() == Against.Kind.FIXED
                ? fixed(!inTime, inTime)
                : inTime ? finer(1, parts) : against.equals(Against.INTERPOLATED) ? interpolated(1) : finer(parts, 1);
    }

    /**
     * A source derived through the scheme's own time difference leaves the error in space alone; what the ordinary source
     * adds to that is the error in time.
     */
    private Truth exactPart(Insight.Variants exact, TimeScheme scheme, boolean inTime) {
        return new Simple(
                against, inTime ? measure.cost(3, plane ? 4 : 2) : measure.cost(2, 2), (instance, rung, kernel) -> {
                    DiscreteSolution ordinary = inTime ? instance.solver().start(rung, kernel) : null;
                    Optional<double[]> levels = instance.solver().levels(rung);
                    Problem problem = levels.map(
                                    times -> exact.withoutTimeError(instance.eps(), instance.mu(), scheme, times))
                            .orElseGet(
                                    () -> exact.withoutTimeError(instance.eps(), instance.mu(), scheme, rung.steps()));
                    DiscreteSolution exactInTime = instance.solver()
                            .on(
                                    meanConditions
                                            ? MeanConditions.of(
                                                    problem,
                                                    levels.orElseGet(() -> IntStream.rangeClosed(0, rung.steps())
                                                            .mapToDouble(
                                                                    level -> problem.endTime() * level / rung.steps())
                                                            .toArray()),
                                                    scheme.implicitness())
                                            : problem)
                            .start(rung, kernel);
                    return ordinary == null
                            ? measure.againstExact(instance, rung, exactInTime, false)
                            : measure.against(instance, rung, ordinary, exactInTime, true, 1);
                });
    }

    /** The candidate itself, with its cells and steps cut into parts. It cannot see what both sizes get wrong alike. */
    private Truth finer(int cellParts, int stepParts) {
        int parts = Math.max(cellParts, stepParts);
        Truth.Cost cost = plane
                ? inPlane(cellParts, stepParts)
                : measure.cost(1 + cellParts, 1 + cellParts * (steady && parts > 2 ? 1 : stepParts));
        return new Simple(Against.finer(parts), cost, (instance, rung, kernel) -> {
            DiscreteSolution solution = instance.solver().start(rung, kernel);
            DiscreteSolution finer = solution.refined(cellParts, stepParts);
            if (method.isEmpty() && !cutsEvenly(solution, finer, cellParts)) {
                throw new IllegalArgumentException(
                        "an outside solver's mesh cannot be bisected or cut, and the one that it makes for N = "
                                + cellParts * rung.cells() + " is not that of N = " + rung.cells()
                                + " with each cell in " + cellParts
                                + " equal parts; use the estimator 'interpolated', 'fixed:N' or 'reference'");
            }
            return measure.against(instance, rung, solution, finer, parts == 2, stepParts);
        });
    }

    private Truth.Cost inPlane(int cellParts, int stepParts) {
        return measure.cost(1 + cellParts * cellParts, 2 + 2 * cellParts * cellParts * (steady ? 1 : stepParts));
    }

    private static boolean cutsEvenly(DiscreteSolution coarse, DiscreteSolution fine, int parts) {
        return cutsEvenly(Points.of(coarse).nodes(), Points.of(fine).nodes(), parts)
                && !(coarse instanceof PlaneSolution lines
                        && !cutsEvenly(lines.y(), ((PlaneSolution) fine).y(), parts));
    }

    private static boolean cutsEvenly(Nodes coarse, Nodes fine, int parts) {
        return fine.cells() == parts * coarse.cells()
                && IntStream.range(0, fine.cells())
                        .allMatch(cell -> Math.abs(parts * fine.steps[cell] - coarse.steps[cell / parts])
                                <= 1e-6 * coarse.steps[cell / parts] + 4 * parts * Math.ulp(fine.anchors[cell + 1]));
    }

    /** The papers' other double mesh: the candidate afresh for 2N, interpolated linearly to the nodes of N. */
    private Truth interpolated(int stepParts) {
        return afresh(
                Against.INTERPOLATED,
                plane ? inPlane(2, stepParts) : measure.cost(4, 1 + 2 * stepParts),
                rung -> new Rung(2 * rung.cells(), stepParts * rung.steps()));
    }

    /** One fine solution for every rung. A size that is not taken from it is the rung's own. */
    private Truth fixed(boolean inSpace, boolean inTime) {
        return afresh(against, measure.cost(2, 2), rung -> {
            Rung fine = new Rung(
                    inSpace ? against.cells() : rung.cells(), inTime && !steady ? against.steps() : rung.steps());
            if (fine.cells() < rung.cells() || fine.steps() < rung.steps() || fine.equals(rung)) {
                throw new IllegalArgumentException("the estimator " + against + " is no finer than N = " + rung.cells()
                        + (steady ? "" : ", M = " + rung.steps())
                        + "; it must be finer than every size that it judges");
            }

            return fine;
        });
    }

    private Truth afresh(Against name, Truth.Cost cost, UnaryOperator<Rung> finer) {
        return new Simple(name, cost, (instance, rung, kernel) -> {
            Rung fine = finer.apply(rung);
            int stepParts = steady ? 1 : (int) Math.ceil((double) fine.steps() / rung.steps());
            return measure.against(
                    instance,
                    rung,
                    instance.solver().start(rung, kernel),
                    instance.solver().start(fine, kernel),
                    false,
                    stepParts);
        });
    }

    /** Returns the family to check in time instead, if this one's exact solution would show no time error. */
    public Optional<ProblemFamily> bent() {
        // The Caputo derivative of a cosine is no formula.
        return variants.filter(exact -> linear
                        && !fractional
                        && method.filter(own -> own.ownRow() == null).isPresent())
                .map(Insight.Variants::bent);
    }
}
