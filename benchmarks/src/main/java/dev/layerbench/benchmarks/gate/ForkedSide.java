package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.process.AllocationMeter;
import dev.layerbench.benchmarks.internal.process.JmhLauncher;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.process.TurnTaker;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Starts the forks of the baseline, or those of the candidate. Closing it kills whatever still runs. */
final class ForkedSide implements AutoCloseable {
    private static final int WARMUP_ITERATIONS = 4;
    private static final int ITERATIONS = 25;

    private final String name;
    private final ForkSettings settings;
    private final Sandbox sandbox = new Sandbox();
    private final JmhLauncher launcher;

    ForkedSide(String name, JmhLauncher launcher, ForkSettings settings) {
        this.name = name;
        this.settings = settings;
        this.launcher = settings.takeTurns()
                ? launcher.withClasses(sandbox.newFolder(), List.of(TurnTaker.class, AllocationMeter.class))
                : launcher;
    }

    /** Runs one fork of one benchmark to its end. */
    Sample run(Identity benchmark, List<String> moreArguments) {
        String what = benchmark.label() + " in the " + name;
        List<String> arguments = arguments(benchmark);
        arguments.addAll(moreArguments);
        // One at a time is also the way for JVMs too old to load this program's classes.
        arguments.addAll(List.of("-prof", settings.takeTurns() ? AllocationMeter.class.getName() : "gc"));
        return JmhFile.read(launcher.run(sandbox, what, arguments, settings.timeout(), log -> {})).values().stream()
                .filter(found -> found.identity().withThreads(0).equals(benchmark)
                        && found.forks().size() == 1
                        && found.cost() > 0)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(what + " gave no result"));
    }

    private List<String> arguments(Identity benchmark) {
        List<String> arguments = new ArrayList<>(List.of(
                "^" + Pattern.quote(benchmark.benchmark()) + "$", "-bm", benchmark.mode(), "-f", "1", "-wf", "0"));
        if (!benchmark.mode().equals("ss")) {
            // A single-shot benchmark keeps its own counts: warming it up would change what it measures.
            arguments.addAll(List.of("-wi", "" + WARMUP_ITERATIONS, "-w", share(settings.warmup(), WARMUP_ITERATIONS)));
            arguments.addAll(List.of("-i", "" + ITERATIONS, "-r", share(settings.measurement(), ITERATIONS)));
        }
        // JMH's command line cannot carry these values, so their benchmarks run with all values, and one is picked.
        benchmark.params().forEach((param, value) -> {
            if (!value.isEmpty() && !value.contains(",") && !value.contains("=")) {
                arguments.addAll(List.of("-p", param + "=" + value));
            }
        });
        return arguments;
    }

    private static String share(Duration whole, int iterations) {
        return whole.toNanos() / 1000 / iterations + "us";
    }

    @Override
    public void close() {
        sandbox.close();
    }
}
