package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.JarContents;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.project.BaselineBuild;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
    /** One side's benchmarks, and the JVM flags that it alone gets. */
    record Code(Catalogue catalogue, List<String> flags) {}

    /**
     * Returns the comparison. A benchmark that throws, crashes or hangs is listed as {@link Comparison.Change#FAILED}.
     *
     * @throws IllegalArgumentException if a jar or the ref is not usable, or nothing matches
     * @throws IllegalStateException if the build fails, the JVM does not start, or every benchmark fails
     */
    public Comparison run(Baseline baseline, Path candidate, Progress progress) {
        Catalogue candidates = Catalogue.of(candidate);
        // A slip in the expression is refused before the build.
        Catalogue.pattern(regex);
        try (Sandbox sandbox = new Sandbox()) {
            String name;
            Path jar;
            List<String> warnings = new ArrayList<>();
            if (baseline instanceof Baseline.GitRef ref) {
                name = ref.ref();
                progress.update("building " + name, 0);
                BaselineBuild build = BaselineBuild.of(sandbox, ref.project(), name, ref.buildCommand(), ref.jar());
                jar = build.jar();
                warnings.addAll(build.warnings());
            } else {
                jar = ((Baseline.Jar) baseline).jar();
                name = jar.toString();
            }
            Catalogue baselines = Catalogue.of(jar);
            if (JarContents.sameClasses(jar, candidate)) {
                warnings.add("the baseline and the candidate hold the same classes; if the code has changed, one of"
                        + " them was not built from its own sources");
            }
            List<Comparison.Result> results =
                    measure(new Code(baselines, List.of()), new Code(candidates, List.of()), progress);
            return new Comparison(
                    Comparison.verdictOn(results),
                    Comparison.Design.INTERLEAVED_FORKS,
                    name,
                    candidate.toString(),
                    tolerance.thresholdPercent(),
                    results,
                    List.copyOf(warnings));
        }
    }

    List<Comparison.Result> measure(Code baseline, Code candidate, Progress progress) {
        Map<Identity, Job> before = baseline.catalogue.select(regex, params);
        Map<Identity, Job> after = candidate.catalogue.select(regex, params);
        if (before.isEmpty() && after.isEmpty()) {
            throw candidate.catalogue.noMatch(regex);
        }
        Catalogue.requireParams(
                Stream.concat(before.keySet().stream(), after.keySet().stream()).toList(), params.keySet());
        Judge judge = new Judge(tolerance);
        List<Comparison.Result> results;
        try (Sandbox sandbox = new Sandbox()) {
            ForkPairs pairs = new ForkPairs(
                    sandbox, entrant(sandbox, baseline, before), entrant(sandbox, candidate, after), forks);
            List<List<Identity>> shared = before.keySet().stream()
                    .filter(after::containsKey)
                    .map(pairs::parts)
                    .toList();
            results = new ArrayList<>(
                    new Interleaver(pairs, System::nanoTime, new Random()).run(shared, judge, budget, progress));
        }
        Set<Identity> oldParts = parts(before);
        Set<Identity> newParts = parts(after);
        oldParts.stream()
                .filter(part -> !newParts.contains(part))
                .forEach(part -> results.add(judge.missing(part, Side.ABSENT, absence(part, newParts, "candidate"))));
        newParts.stream()
                .filter(part -> !oldParts.contains(part))
                .forEach(part -> results.add(judge.added(part, Side.ABSENT, absence(part, oldParts, "baseline"))));
        if (results.stream().allMatch(result -> result.verdict() == Comparison.Change.FAILED)) {
            throw new IllegalStateException(String.join("\n", Comparison.failuresAmong(results)));
        }
        return List.copyOf(results);
    }

    private ForkPairs.Entrant entrant(Sandbox sandbox, Code code, Map<Identity, Job> jobs) {
        List<String> flags =
                Stream.concat(forks.jvmFlags().stream(), code.flags.stream()).toList();
        return new ForkPairs.Entrant(
                new JmhLauncher(sandbox, code.catalogue, Jvms.executable(forks.javaHome()), flags), jobs);
    }

    private static Set<Identity> parts(Map<Identity, Job> jobs) {
        return jobs.values().stream()
                .flatMap(job -> job.parts().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String absence(Identity part, Set<Identity> others, String side) {
        return others.stream()
                .filter(other -> other.benchmark().equals(part.benchmark())
                        && other.params().equals(part.params())
                        && other.mode().equals(part.mode()))
                .map(other -> "the " + side + " has threads=" + other.threads() + ", which is another benchmark")
                .findFirst()
                .orElse("not in the " + side);
    }
}
