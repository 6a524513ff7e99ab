package dev.layerbench.cli;

import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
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
                    "nodes (default, unless the file says otherwise), or everywhere for the piecewise linear interpolant.")
    private @Nullable Norm norm;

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
            description = "exact, reference, double-mesh or interpolated. The default is exact if the file gives it;"
                    + " otherwise reference for verify, and double-mesh for table.")
    private @Nullable Estimator estimator;

    Study applyTo(Study plain) {
        Study study = assumption == null ? plain : plain.withAssumption(assumption);
        study = norm == null ? study : study.withNorm(norm);
        study = regime == null ? study : study.withRegime(regime);
        return estimator == null ? study : study.withEstimator(estimator);
    }
}
