package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.suite.Sides;
import dev.layerbench.benchmarks.internal.suite.Suite;
import dev.layerbench.benchmarks.internal.suite.Suites;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commits of a bisection, each built once, and the gate between any two of them. */
final class Commits {
    private final Sandbox sandbox;
    private final Subject project;
    private final boolean faster;
    private final Progress progress;
    private final Consumer<String> warn;
    private final Map<String, Suite> built = new HashMap<>();
    private final Map<String, String> skipped = new LinkedHashMap<>();

    /** With {@code faster}, each gate takes the newer commit as its baseline. */
    Commits(Sandbox sandbox, Subject project, boolean faster, Progress progress, Consumer<String> warn) {
        this.sandbox = sandbox;
        this.project = project;
        this.faster = faster;
        this.progress = progress;
        this.warn = warn;
    }

    /** Throws if it does not build. */
    Suite suite(String commit) {
        return built.computeIfAbsent(
                commit,
                any -> new Suites(sandbox, progress, warn)
                        .commit(project.at(commit), "the commit " + commit, List.of()));
    }

    boolean builds(String commit) {
        try {
            return !skipped.containsKey(commit) && !suite(commit).catalogues().isEmpty();
        } catch (IllegalStateException | IllegalArgumentException failure) {
            sandbox.requireOpen();
            skip(commit, String.valueOf(failure.getMessage()));
            return false;
        }
    }

    void skip(String commit, String reason) {
        skipped.putIfAbsent(commit, reason);
    }

    List<Bisection.Skipped> skipped() {
        return skipped.entrySet().stream()
                .map(each -> new Bisection.Skipped(each.getKey(), each.getValue()))
                .toList();
    }

    Sides sides(String older, String newer) {
        return faster ? new Sides(suite(newer), suite(older)) : new Sides(suite(older), suite(newer));
    }

    /** Returns the gate on all that is selected. */
    PairedRun all(String older, String newer, Gate gate) {
        return new PairedRun(sandbox, sides(older, newer), gate, warn);
    }

    /** Returns a commit's job for a benchmark: under a name that it has at either end, or under the one that it was renamed to between. */
    Optional<Job> job(String commit, Match wanted, String end, Gate gate) {
        Gate every = new Gate(".", gate.params(), gate.tolerance().at(0), gate.budget(), gate.forks());
        Set<Identity> names = new HashSet<>(List.of(wanted.baseline().identity(), wanted.identity()));
        Map<Identity, Job> jobs = suite(commit)
                .jobs(
                        names.stream().map(Identity::benchmark).collect(Collectors.toSet()),
                        wanted.identity().params().entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, param -> List.of(param.getValue()))));
        return Stream.of(wanted.identity(), wanted.baseline().identity())
                .flatMap(identity -> Stream.ofNullable(jobs.get(identity)))
                .findFirst()
                .or(() -> Matching.of(new Sides(suite(end), suite(commit)), every, ignored -> {}).matches().stream()
                        .filter(match -> names.contains(match.baseline().identity()))
                        .map(Match::candidate)
                        .findFirst());
    }

    /** Returns the gate on one part of one benchmark. */
    PairedRun one(
            String older, Job old, String newer, Job now, Optional<Double> percentile, Match.Part part, Gate gate) {
        Match match = faster ? new Match(now, old, percentile) : new Match(old, now, percentile);
        return new PairedRun(sandbox, sides(older, newer), gate, Matching.of(match, part));
    }
}
