package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.internal.process.JmhLauncher;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How each fork of the gate runs.
 *
 * @param measurement how long a fork measures, after its warm-up
 * @param timeout when a fork counts as hung
 */
public record ForkSettings(
        Path javaHome, List<String> jvmFlags, Duration warmup, Duration measurement, Duration timeout) {
    private static final int WARMUP_ITERATIONS = 4;
    private static final int ITERATIONS = 25;

    /** Checks that the JVM exists. */
    public ForkSettings {
        Jvms.executable(javaHome);
    }

    /** Runs one fork of one benchmark. */
    Trial.Fork run(Sandbox sandbox, JmhLauncher launcher, Identity benchmark, String side) {
        List<String> arguments = new ArrayList<>(List.of(
                "^" + Pattern.quote(benchmark.benchmark()) + "$", "-bm", benchmark.mode(), "-f", "1", "-wf", "0"));
        if (!benchmark.mode().equals("ss")) {
            // A single-shot benchmark keeps its own counts: warming it up would change what it measures.
            arguments.addAll(List.of(
                    "-wi",
                    "" + WARMUP_ITERATIONS,
                    "-w",
                    warmup.toNanos() / 1000 / WARMUP_ITERATIONS + "us",
                    "-i",
                    "" + ITERATIONS,
                    "-r",
                    measurement.toNanos() / 1000 / ITERATIONS + "us"));
        }
        // JMH's command line cannot carry these values, so their benchmarks run with all values, and one is picked.
        benchmark.params().forEach((name, value) -> {
            if (!value.isEmpty() && !value.contains(",") && !value.contains("=")) {
                arguments.addAll(List.of("-p", name + "=" + value));
            }
        });
        String what = benchmark.label() + " in the " + side;
        Sample sample = JmhFile.read(launcher.run(sandbox, what, arguments, timeout, log -> {})).values().stream()
                .filter(found -> found.identity().withThreads(0).equals(benchmark)
                        && found.forks().size() == 1
                        && found.cost() > 0)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(what + " gave no result"));
        // Other work on the machine only ever adds time, so the fastest iteration is the least disturbed.
        double fastest = Collections.min(sample.forks().get(0));
        return new Trial.Fork(
                fastest,
                sample.bytes(),
                sample.iterationNanos(),
                sample.identity().threads());
    }
}
