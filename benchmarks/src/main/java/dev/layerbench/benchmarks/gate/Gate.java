package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.git.Range;
import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.suite.Sides;
import dev.layerbench.benchmarks.internal.suite.Suites;
import dev.layerbench.benchmarks.profile.Profile;
import dev.layerbench.benchmarks.settings.Settings;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a baseline and a candidate on this machine, in interleaved forks, until each benchmark's verdict is in or the
 * budget ends. It works on any JMH benchmarks.
 *
 * @param regex which benchmarks, found anywhere in the name in either case
 * @param params values that replace the benchmarks' own
 * @param budget the time for measuring, which does not include building
 */
public record Gate(
        String regex, Map<String, List<String>> params, Tolerance tolerance, Duration budget, ForkSettings forks) {
    /** A profile takes some 15 seconds. */
    private static final int MOST_PROFILES = 3;

    /**
     * Returns the comparison. A benchmark that throws, crashes or hangs is listed as {@link Comparison.Change#FAILED}. If the
     * baseline is a commit, the {@code Accept-Slowdown} lines of the commits since then count as accepted.
     *
     * @throws IllegalArgumentException if a jar or a ref is not usable, or nothing matches
     * @throws IllegalStateException if a build fails, a JVM does not start, or every benchmark fails
     */
    public Comparison run(Subject baseline, Subject candidate, Progress progress) {
        return run(baseline, candidate, false, progress);
    }

    /** The same, with a profile of the worst regression in each of up to three methods. The budget does not include those. */
    public Comparison explain(Subject baseline, Subject candidate, Progress progress) {
        return run(baseline, candidate, true, progress);
    }

    private Comparison run(Subject baseline, Subject candidate, boolean explain, Progress progress) {
        // A slip in the expression or a JVM is refused before the builds.
        Catalogue.pattern(regex);
        Stream.of(baseline, candidate).forEach(side -> side.javaHome().ifPresent(Jvms::executable));
        Set<String> warnings = new LinkedHashSet<>();
        try (Sandbox sandbox = new Sandbox()) {
            Sides sides = Sides.of(new Suites(sandbox, progress, warnings::add), baseline, candidate);
            settingsDifference(sides).ifPresent(warnings::add);
            Tolerance declared = tolerance.accepting(acceptedByCommits(sandbox, sides, warnings::add));
            PairedRun run =
                    new PairedRun(sandbox, sides, new Gate(regex, params, declared, budget, forks), warnings::add);
            List<Comparison.Result> results = run.measure(benchmark -> 1, progress);
            return Comparison.of(
                    Comparison.Design.INTERLEAVED_FORKS,
                    new Comparison.Source(
                            sides.baseline().name(), sides.baseline().revision(), run.baselineJvm()),
                    new Comparison.Source(
                            sides.candidate().name(), sides.candidate().revision(), run.candidateJvm()),
                    tolerance,
                    results,
                    explain ? profiles(run, results, warnings::add, progress) : List.of(),
                    warnings);
        } catch (IllegalStateException failure) {
            // There will be no result to carry them, and they may be the cause.
            throw warnings.isEmpty()
                    ? failure
                    : new IllegalStateException(
                            failure.getMessage()
                                    + warnings.stream()
                                            .map(warning -> "\nwarning: " + warning)
                                            .collect(Collectors.joining()),
                            failure);
        }
    }

    private static List<Profile> profiles(
            PairedRun run, List<Comparison.Result> results, Consumer<String> warn, Progress progress) {
        List<Comparison.Result> regressed = Comparison.regressionsAmong(results);
        Set<String> methods = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (Comparison.Result result : regressed) {
            if (methods.add(Identity.whole(result.benchmark())) && profiles.size() < MOST_PROFILES) {
                progress.update("profiling " + result.identity().label(), 0);
                profiles.add(run.profile(result, results));
            }
        }
        if (methods.size() > MOST_PROFILES) {
            warn.accept("only the " + MOST_PROFILES + " worst of " + methods.size()
                    + " regressed benchmarks are profiled; a REGEX selects another");
        }
        return profiles;
    }

    /** The same for a candidate that is a jar. */
    public Comparison run(Baseline baseline, Path candidate, Progress progress) {
        Subject jar = Subject.of(List.of(candidate));
        return baseline instanceof Baseline.GitRef ref
                ? run(
                        Subject.commit(ref.project(), ref.ref())
                                .builtBy(ref.buildCommand(), ref.jar().toString()),
                        jar,
                        progress)
                : run(Subject.of(List.of(((Baseline.Jar) baseline).jar())), jar, progress);
    }

    /** A change must not loosen its own gate unseen. */
    private static Optional<String> settingsDifference(Sides sides) {
        return sides.baseline()
                .project()
                .flatMap(old -> Settings.difference(
                        old,
                        sides.candidate()
                                .project()
                                .orElse(sides.candidate().subject().folder())));
    }

    private static List<String> acceptedByCommits(Sandbox sandbox, Sides sides, Consumer<String> warn) {
        Subject baseline = sides.baseline().subject();
        if (baseline.ref().isEmpty()) {
            return List.of();
        }
        Range range = new Range(
                new Git(sandbox, baseline.folder()),
                sides.baseline().revision().orElseThrow().commit(),
                sides.candidate()
                        .subject()
                        .ref()
                        .flatMap(any -> sides.candidate().revision())
                        .map(Revision::commit)
                        .orElse("HEAD"));
        range.divergence(baseline.ref().get()).ifPresent(warn);
        return range.acceptedSlowdowns(warn);
    }
}
