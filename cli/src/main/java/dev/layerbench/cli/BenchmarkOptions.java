package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.OwnSuite;
import dev.layerbench.benchmarks.gate.Gate;
import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which benchmarks to run, which bench, gate, bisect and calibrate share. */
final class BenchmarkOptions {
    @Parameters(
            paramLabel = "REGEX",
            arity = "0..1",
            description = "Which benchmarks: found anywhere in the name, in either case.")
    @Nullable
    String regex;

    @Option(
            names = "--n",
            paramLabel = "LIST",
            order = 10,
            description = "Values of the parameter n, such as 1024..16384.")
    private @Nullable String cells;

    @Option(
            names = "--param",
            paramLabel = "NAME=LIST",
            order = 11,
            description = "Values of any JMH parameter, such as solver=VECTOR,LAPACK. May be repeated.")
    private List<String> params = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "LIST",
            order = 12,
            description = "Threads for each benchmark, in place of its own: 4, 1,2,4, 1..8 or max.")
    private @Nullable String threads;

    /** Returns a subject with the threads that were asked for. */
    Subject applyTo(Subject subject) {
        return threads == null
                ? subject
                : subject.withThreads(Stream.of(threads.split(",", -1))
                        .flatMap(count -> count.equalsIgnoreCase("max")
                                ? Stream.of(Subject.ALL_CORES)
                                : Ranges.sizes("--threads", count).stream())
                        .toList());
    }

    /** Returns the gate on what is selected of some code. */
    Gate gate(Subject code, Tolerance tolerance, double budget, ForkOptions forks) {
        boolean ownDefaults = regex == null && OwnSuite.isIn(code);
        return new Gate(
                ownDefaults ? OwnSuite.GATED : Objects.requireNonNullElse(regex, ""),
                ownDefaults ? OwnSuite.gatedParams(code, params()) : params(),
                tolerance,
                ForkOptions.seconds("--budget", budget),
                forks.settings(budget));
    }

    boolean choosesBenchmarks() {
        return regex != null || cells != null || !params.isEmpty() || threads != null;
    }

    Map<String, List<String>> params() {
        Map<String, List<String>> lists = new TreeMap<>();
        for (String param : params) {
            String[] parts = param.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(
                        "--param is '" + param + "'; it must be NAME=LIST, such as size=10,1000");
            }
            lists.merge(
                    parts[0],
                    List.of(parts[1].split(",", -1)),
                    (some, more) -> Stream.concat(some.stream(), more.stream())
                            .distinct()
                            .toList());
        }
        if (cells != null) {
            lists.put(
                    "n",
                    Ranges.sizes("--n", cells).stream()
                            .map(String::valueOf)
                            .distinct()
                            .toList());
        }
        return lists;
    }
}
