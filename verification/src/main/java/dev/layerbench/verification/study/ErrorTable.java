package dev.layerbench.verification.study;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.problem.ProblemFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Errors for each pair of parameters and each rung.
 *
 * @param m the steps of each rung; each is null for a steady problem
 * @param uniform the largest error of each rung
 * @param cases the same within each of the paper's cases that occurs
 * @param solver in words, if an outside solver gave the errors; the method and the kernel are then null
 * @param portrait null, and the seconds empty, unless that {@link Extra} was asked for
 * @param measure in full, where the estimator and the norm say only {@code custom}
 * @param unknowns of a system, over all of which each error is taken; otherwise empty
 * @param degree of the elements; null for a difference scheme
 * @param problemFile null if the problem is Java code
 */
public record ErrorTable(
        String problem,
        @Nullable Method method,
        @Nullable Kernel kernel,
        Estimator estimator,
        List<Integer> n,
        List<@Nullable Integer> m,
        List<Row> rows,
        Series uniform,
        Map<Regime, Series> cases,
        List<String> warnings,
        Norm norm,
        ErrorPart part,
        @Nullable String solver,
        @Nullable Portrait portrait,
        List<Double> seconds,
        Measure measure,
        List<String> unknowns,
        @Nullable Integer degree,
        @Nullable ProblemFile problemFile) {
    /** A saved result may lack the norm, the part and the measure, which then have their defaults. */
    public ErrorTable {
        norm = Objects.requireNonNullElse(norm, Norm.NODES);
        part = Objects.requireNonNullElse(part, ErrorPart.WHOLE);
        measure = measure != null ? measure : Measure.of(estimator, norm);
    }

    /** A table of a single equation. */
    public ErrorTable(
            String problem,
            @Nullable Method method,
            @Nullable Kernel kernel,
            Estimator estimator,
            List<Integer> n,
            List<@Nullable Integer> m,
            List<Row> rows,
            Series uniform,
            Map<Regime, Series> cases,
            List<String> warnings,
            Norm norm,
            ErrorPart part,
            @Nullable String solver,
            @Nullable Portrait portrait,
            List<Double> seconds,
            Measure measure) {
        this(
                problem, method, kernel, estimator, n, m, rows, uniform, cases, warnings, norm, part, solver, portrait,
                seconds, measure, List.of(), null, null);
    }

    /** A table whose estimator and norm say all of its measure. */
    public ErrorTable(
            String problem,
            @Nullable Method method,
            @Nullable Kernel kernel,
            Estimator estimator,
            List<Integer> n,
            List<@Nullable Integer> m,
            List<Row> rows,
            Series uniform,
            Map<Regime, Series> cases,
            List<String> warnings,
            Norm norm,
            ErrorPart part,
            @Nullable String solver,
            @Nullable Portrait portrait,
            List<Double> seconds) {
        this(
                problem,
                method,
                kernel,
                estimator,
                n,
                m,
                rows,
                uniform,
                cases,
                warnings,
                norm,
                part,
                solver,
                portrait,
                seconds,
                Measure.of(estimator, Objects.requireNonNullElse(norm, Norm.NODES)));
    }

    /** A table of whole errors at the nodes. */
    public ErrorTable(
            String problem,
            Method method,
            Kernel kernel,
            Estimator estimator,
            List<Integer> n,
            List<@Nullable Integer> m,
            List<Row> rows,
            Series uniform,
            Map<Regime, Series> cases,
            List<String> warnings) {
        this(
                problem,
                method,
                kernel,
                estimator,
                n,
                m,
                rows,
                uniform,
                cases,
                warnings,
                Norm.NODES,
                ErrorPart.WHOLE,
                null,
                null,
                List.of());
    }

    /**
     * One pair of parameters. One that the problem does not use is NaN.
     *
     * @param regime null outside the paper's class
     */
    public record Row(double eps, double mu, @Nullable Regime regime, List<Double> errors, List<Double> orders) {
        /** Returns the error of the last rung. */
        public double lastError() {
            return errors.get(errors.size() - 1);
        }
    }

    /** Returns true if only M changes along the ladder, so that orders refer to it. */
    public boolean refinesTimeOnly() {
        return Sizes.refineTimeOnly(n);
    }

    /** Returns the sizes that the orders refer to: N, or M if only that changes. */
    public List<Integer> sizes() {
        return Sizes.of(n, m);
    }

    /** Returns false if an error is NaN, because its truth could not be found closely enough; a warning says why. */
    public boolean isComplete() {
        return uniform.errors().stream().noneMatch(error -> error.isNaN());
    }

    /** Returns the row with the largest error on the last rung, within one case or, given null, among all. */
    public Row worst(@Nullable Regime regime) {
        return rows.stream()
                .filter(row -> regime == null || row.regime() == regime)
                .max(Comparator.comparingDouble(row -> Double.isNaN(row.lastError()) ? -1 : row.lastError()))
                .orElseThrow();
    }
}
