package dev.layerbench.cli;

import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is measured, and where the claim applies, which verify and table share. */
final class ClaimOptions {
    @Option(
            names = "--assume",
            paramLabel = "CONDITION",
            order = 4,
            description = "Where the claim applies, such as 'eps <= 1/N and mu^2 <= eps' (default: the file's).")
    private @Nullable String assumption;

    @Option(
            names = "--norm",
            paramLabel = "NORM",
            order = 5,
            description =
                    "nodes (default), everywhere, l1, l2, energy, balanced, or a formula such as 'sqrt(integral(eps*e_x^2)) + maximum(abs(e))'.")
    private @Nullable String norm;

    @Option(
            names = "--points",
            paramLabel = "POINTS",
            order = 14,
            description = "nodes or even:P: take maxima over these points, and integrals as trapezoid sums on them.")
    private @Nullable String points;

    @Option(
            names = "--levels",
            paramLabel = "all|final",
            order = 14,
            description = "Which time levels count (default: all).")
    private @Nullable String levels;

    @Option(names = "--relative", order = 14, description = "Divide by the same measure of the true solution.")
    private @Nullable Boolean relative;

    @Option(
            names = "--case",
            paramLabel = "i|ii",
            order = 6,
            description = "Only one of Roy and Jha's cases, for a problem in their class.")
    private @Nullable Regime regime;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            order = 14,
            description =
                    "exact, reference, double-mesh, interpolated, finer:K, fixed:N or fixed:N,M. The default is exact if the file gives it;"
                            + " otherwise reference for verify, and double-mesh for table.")
    private @Nullable String estimator;

    Study applyTo(Study plain) {
        Study study = assumption == null ? plain : plain.withAssumption(assumption);
        study = regime == null ? study : study.withRegime(regime);
        return study.withMeasure(key("--estimator", estimator, Measure::withAgainst)
                .or(key("--norm", norm, Measure::withNorm))
                .or(key("--points", points, Measure::withPoints))
                .or(key("--levels", levels, Measure::withLevels))
                .or(relative == null ? Measure.UNSTATED : Measure.UNSTATED.withRelative(relative)));
    }

    private static Measure key(String option, @Nullable String value, BiFunction<Measure, String, Measure> with) {
        try {
            return value == null ? Measure.UNSTATED : with.apply(Measure.UNSTATED, value);
        } catch (IllegalArgumentException fault) {
            throw new IllegalArgumentException(
                    "Invalid value for option '" + option + "': " + fault.getMessage(), fault);
        }
    }
}
