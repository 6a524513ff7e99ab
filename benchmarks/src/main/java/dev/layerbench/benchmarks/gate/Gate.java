package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.process.Catalogue;
import dev.layerbench.benchmarks.internal.process.Git;
import dev.layerbench.benchmarks.internal.process.JmhLauncher;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.verification.study.Progress;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Runs a baseline and a candidate on this machine, in interleaved forks, until each benchmark's verdict is in or the
 * budget ends. It works on any JMH jar.
 *
 * @param regex which benchmarks, found anywhere in the name in either case
 * @param params values that replace the benchmarks' own
 * @param budget the time for measuring, which does not include building the baseline
 */
public record Gate(
        String regex, Map<String, List<String>> params, Tolerance tolerance, Duration budget, ForkSettings forks) {
    private static final Duration BUILD_LIMIT = Duration.ofMinutes(30);

    /**
     * Returns the comparison.
     *
     * @throws IllegalArgumentException if a jar or the ref is not usable, or nothing matches
     * @throws IllegalStateException if the build or a fork fails or hangs
     */
    public Comparison run(Baseline baseline, Path candidate, Progress progress) {
        requireJar(candidate);
        List<Identity> candidates = Catalogue.select(candidate.toString(), regex, params);
        try (Sandbox sandbox = new Sandbox()) {
            String name;
            Path jar;
            if (baseline instanceof Baseline.GitRef ref) {
                name = ref.ref();
                progress.update("building " + name, 0);
                jar = build(sandbox, ref);
            } else {
                jar = requireJar(((Baseline.Jar) baseline).jar());
                name = jar.toString();
            }
            List<Identity> baselines = Catalogue.select(jar.toString(), regex, params);
            if (baselines.isEmpty() && candidates.isEmpty()) {
                throw new IllegalArgumentException(
                        "no benchmark matches '" + regex + "'; there are " + Catalogue.names(candidate.toString()));
            }
            Catalogue.requireParams(
                    Stream.concat(baselines.stream(), candidates.stream()).toList(), params.keySet());
            Judge judge = new Judge(tolerance);
            List<Comparison.Result> results = new ArrayList<>(measure(
                    baselines.stream().filter(candidates::contains).toList(),
                    launcher(jar),
                    launcher(candidate),
                    progress));
            baselines.stream()
                    .filter(id -> !candidates.contains(id))
                    .forEach(id -> results.add(judge.missing(id, Side.ABSENT)));
            candidates.stream()
                    .filter(id -> !baselines.contains(id))
                    .forEach(id -> results.add(judge.added(id, Side.ABSENT)));
            return new Comparison(
                    Comparison.verdictOn(results),
                    Comparison.Design.INTERLEAVED_FORKS,
                    name,
                    candidate.toString(),
                    tolerance.thresholdPercent(),
                    List.copyOf(results),
                    List.of());
        }
    }

    List<Comparison.Result> measure(
            List<Identity> benchmarks, JmhLauncher baseline, JmhLauncher candidate, Progress progress) {
        try (ForkedSide old = new ForkedSide("baseline", baseline, forks);
                ForkedSide now = new ForkedSide("candidate", candidate, forks)) {
            return new Interleaver(new ForkPairs(old, now, forks.takeTurns()), System::nanoTime, new Random())
                    .run(benchmarks, new Judge(tolerance), budget, progress);
        }
    }

    private JmhLauncher launcher(Path jar) {
        return new JmhLauncher(forks.javaHome(), jar.toAbsolutePath().toString(), forks.jvmFlags());
    }

    private static Path requireJar(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new IllegalArgumentException(jar + ": no such jar");
        }
        return jar;
    }

    private static Path build(Sandbox sandbox, Baseline.GitRef ref) {
        if (ref.jar().isAbsolute() || ref.jar().normalize().startsWith("..")) {
            throw new IllegalArgumentException("the built jar is " + ref.jar()
                    + "; it must be a path inside the project, such as target/benchmarks.jar");
        }
        Git git = new Git(sandbox, ref.project());
        String commit = git.commit(ref.ref())
                .orElseThrow(() -> new IllegalArgumentException("the baseline '" + ref.ref()
                        + "' is neither a jar nor a commit of a git repository at " + ref.project()));
        Path copy = git.checkOut(commit);
        List<String> shell = File.separatorChar == '\\'
                ? List.of("cmd", "/c", ref.buildCommand())
                : List.of("sh", "-c", ref.buildCommand());
        sandbox.run(shell, copy, BUILD_LIMIT)
                .orThrow("building the baseline " + ref.ref() + " with '" + ref.buildCommand() + "'");
        if (!Files.isRegularFile(copy.resolve(ref.jar()))) {
            throw new IllegalArgumentException("building the baseline " + ref.ref() + " left no " + ref.jar());
        }
        return copy.resolve(ref.jar());
    }
}
