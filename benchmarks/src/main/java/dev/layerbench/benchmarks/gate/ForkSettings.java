package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * How each fork of the gate runs.
 *
 * @param measurement how long a fork measures, after its warm-up
 * @param timeout how long one iteration may take, with its set-up, before its fork counts as hung
 * @param takeTurns whether a pair's forks live at the same time and alternate their iterations, so that both meet the
 *     same load; if not, one ends before the other starts
 */
public record ForkSettings(
        Path javaHome,
        List<String> jvmFlags,
        Duration warmup,
        Duration measurement,
        Duration timeout,
        boolean takeTurns) {
    /** Checks that the JVM exists. */
    public ForkSettings {
        Jvms.executable(javaHome);
    }
}
