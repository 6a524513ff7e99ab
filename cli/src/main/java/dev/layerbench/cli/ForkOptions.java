package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.gate.ForkSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the gate's forks run. */
final class ForkOptions {
    private static final double MAX_SECONDS = 86_400;

    @Option(
            names = "--jvm",
            paramLabel = "JAVA_HOME",
            order = 20,
            description = "The JVM to measure on (default: this one).")
    private Path jvm = Jvms.current();

    @Option(
            names = "--jvm-flag",
            paramLabel = "FLAG",
            order = 21,
            description = "A flag for that JVM, as in --jvm-flag=-Xmx1g. May be repeated.")
    private List<String> jvmFlags = new ArrayList<>();

    @Option(names = "--warmup", paramLabel = "SECONDS", order = 22, description = "Each fork's warm-up (default: 0.8).")
    private double warmup = 0.8;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            order = 23,
            description = "How long each fork measures (default: 0.5).")
    private double measure = 0.5;

    @Option(
            names = "--fork-timeout",
            paramLabel = "SECONDS",
            order = 24,
            description = "When a fork counts as hung (default: 60 more than a pair should take).")
    private @Nullable Double timeout;

    @Option(
            names = "--one-at-a-time",
            order = 25,
            description =
                    "End each fork before the next starts, for benchmarks that need a port, a file or most of the memory to themselves. It takes more forks to decide.")
    private boolean oneAtATime;

    ForkSettings settings() {
        return new ForkSettings(
                jvm,
                jvmFlags,
                seconds("--warmup", warmup),
                seconds("--measure", measure),
                seconds(
                        "--fork-timeout",
                        timeout != null ? timeout : Math.min(MAX_SECONDS, 60 + 2 * (warmup + measure))),
                !oneAtATime);
    }

    static Duration seconds(String name, double seconds) {
        if (!(seconds >= 0.01 && seconds <= MAX_SECONDS)) {
            throw new IllegalArgumentException(name + " is " + seconds + "; it must be from 0.01 to 86400 seconds");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
