package dev.layerbench.cli;

import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What errors are measured against, which verify and table share. */
final class EstimatorOption {
    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            order = 14,
            description =
                    "exact (default if the file gives it), double-mesh (default otherwise), reference or interpolated.")
    private @Nullable Estimator estimator;

    Study applyTo(Study study) {
        return estimator == null ? study : study.withEstimator(estimator);
    }
}
