package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.profile.Profiler;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.benchmarks.internal.suite.Sides;
import dev.layerbench.benchmarks.internal.suite.Suite;
import dev.layerbench.benchmarks.profile.Profile;
import dev.layerbench.verification.study.Progress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two sides that are ready to be measured against each other, once or many times. */
final class PairedRun {
    private final Sides sides;
    private final Gate gate;
    private final Matching matching;
    private final ForkPairs pairs;
    private final Screen screen;

    PairedRun(Sandbox sandbox, Sides sides, Gate gate, Consumer<String> warn) {
        this(sandbox, sides, gate, Matching.of(sides, gate, warn));
    }

    PairedRun(Sandbox sandbox, Sides sides, Gate gate, Matching matching) {
        this.sides = sides;
        this.gate = gate;
        this.matching = matching;
        if (gate.tolerance().gatedPercentile().isPresent()
                && !matching.matches().isEmpty()
                && matching.matches().stream()
                        .allMatch(match -> match.percentile().isEmpty())) {
            throw new IllegalArgumentException(
                    "--percentile needs a benchmark that samples its times, and none of those"
                            + " selected does; give one @BenchmarkMode(Mode.SampleTime) on both sides");
        }
        pairs = new ForkPairs(
                sandbox, launcher(sandbox, sides.baseline()), launcher(sandbox, sides.candidate()), gate.forks());
        screen = new Screen(
                pairs,
                benchmarks().stream().mapToDouble(gate.tolerance()::limit).min().orElse(1));
    }

    private JmhLauncher launcher(Sandbox sandbox, Suite suite) {
        return new JmhLauncher(
                sandbox,
                suite.subject().javaHome().map(Jvms::executable),
                Jvms.executable(gate.forks().javaHome()),
                Stream.concat(gate.forks().jvmFlags().stream(), suite.subject().jvmFlags().stream())
                        .toList());
    }

    /** Returns a run of one part of one benchmark. */
    PairedRun of(Match match, Match.Part part) {
        return new PairedRun(pairs.sandbox(), sides, gate, Matching.of(match, part));
    }

    List<Identity> benchmarks() {
        return matching.matches().stream().map(Match::identity).toList();
    }

    /**
     * Spends the budget, and returns the result of each benchmark.
     *
     * @param callsPerOperation how many of the candidate's calls count as one operation: 1, but in a calibration
     * @throws IllegalStateException if a JVM does not start, or every benchmark fails
     */
    List<Comparison.Result> measure(ToDoubleFunction<Identity> callsPerOperation, Progress progress) {
        return measure(callsPerOperation, false, progress);
    }

    /** The same without judging allocation, which would end a trial before its time is known. */
    List<Comparison.Result> measureTime(Progress progress) {
        return measure(benchmark -> 1, true, progress);
    }

    private List<Comparison.Result> measure(
            ToDoubleFunction<Identity> callsPerOperation, boolean timeAlone, Progress progress) {
        Map<Identity, Match> matches = new LinkedHashMap<>();
        matching.matches().forEach(match -> matches.put(match.parts().get(0).identity(), match));
        Interleaver.Forks forks = (benchmark, candidateFirst) ->
                pairs.run(Objects.requireNonNull(matches.get(benchmark)), candidateFirst).stream()
                        .map(pair -> pair.slowed(callsPerOperation.applyAsDouble(benchmark)))
                        .toList();
        Supplier<Map<Identity, Screening.Look>> looks = () -> {
            Map<Identity, Screening.Look> found = screen.run(matching.matches(), gate.budget(), progress);
            found.replaceAll((benchmark, look) -> look.slowed(callsPerOperation.applyAsDouble(benchmark)));
            return found;
        };
        List<List<Identity>> parts = matching.matches().stream()
                .map(match -> match.parts().stream().map(Match.Part::identity).toList())
                .toList();
        Judge judge = new Judge(gate.tolerance(), timeAlone);
        List<Comparison.Result> results = Stream.concat(
                        new Interleaver(forks, looks, System::nanoTime, new Random())
                                .run(parts, judge, gate.budget(), progress).stream()
                                        .map(result -> judge.underOldName(result, matching.oldNames())),
                        matching.unmatched().stream())
                .toList();
        if (results.stream().allMatch(result -> result.verdict() == Comparison.Change.FAILED)) {
            throw new IllegalStateException(String.join("\n", Comparison.failuresAmong(results)));
        }
        return results;
    }

    /** Returns the benchmark that a result is of, or is a part of. */
    Match matchOf(Comparison.Result result) {
        return matching.matches().stream()
                .filter(match -> match.partOf(result).isPresent())
                .findFirst()
                .orElseThrow();
    }

    /** Profiles both sides of one of the results. For a percentile that is a profile of all operations, scaled by their mean. */
    Profile profile(Comparison.Result result, List<Comparison.Result> all) {
        Match match = matchOf(result);
        String method = match.partOf(result).orElseThrow().method();
        Comparison.Result mean = all.stream()
                .filter(other -> match.partOf(other)
                        .filter(part -> part.method().equals(method)
                                && part.percentile().isEmpty())
                        .isPresent())
                .findFirst()
                .orElse(result);
        ForkSettings settings = gate.forks();
        return new Profiler(pairs.sandbox(), settings.warmup(), settings.measurement(), settings.timeout())
                .run(
                        new Profiler.Side(pairs.baseline(), match.baseline()),
                        new Profiler.Side(pairs.candidate(), match.candidate()),
                        new Profiler.Regression(
                                method,
                                mean.oldNsPerOp(),
                                new Ratios.Interval(mean.slowdown(), mean.low(), mean.high()),
                                result.low() > 1 || result.slowdown() > 1 + result.threshold() / 100,
                                mean.newBytesPerOp() >= 1));
    }

    /** Returns the JVMs that the baseline's forks ran on. */
    @Nullable
    String baselineJvm() {
        return pairs.baseline().jvmsUsed().orElse(null);
    }

    @Nullable
    String candidateJvm() {
        return pairs.candidate().jvmsUsed().orElse(null);
    }
}
