package dev.layerbench.cli;

import dev.layerbench.core.tridiagonal.Kernel;
import picocli.CommandLine.Option;

/** The means of a study. Neither changes its numbers. */
final class ComputeOptions {
    @Option(
            names = "--threads",
            paramLabel = "K",
            order = 80,
            description = "The most threads to use (default: every core).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--kernel", paramLabel = "KERNEL", order = 81, description = "auto (default), vector or scalar.")
    Kernel kernel = Kernel.AUTO;
}
