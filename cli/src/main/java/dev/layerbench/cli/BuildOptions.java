package dev.layerbench.cli;

import dev.layerbench.benchmarks.subject.Subject;
import picocli.CommandLine.Option;

/** How each side is built. */
final class BuildOptions {
    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            order = 30,
            description =
                    "How to build each side (default: Maven or Gradle, with the modules that the benchmarks depend on).")
    private String build = "";

    @Option(
            names = "--jar",
            paramLabel = "PATH",
            order = 31,
            description = "The JMH jar or class path that the build leaves (default: it is looked for).")
    private String built = "";

    boolean hasCommand() {
        return !build.isBlank();
    }

    Subject applyTo(Subject subject) {
        return subject.builtBy(build, built);
    }
}
