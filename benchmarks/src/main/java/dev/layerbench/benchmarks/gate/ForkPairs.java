package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.BenchmarkFailure;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs a fork of each side, and finds how much slower the candidate's was, or which side is to blame for a failure. */
record ForkPairs(Sandbox sandbox, Entrant baseline, Entrant candidate, ForkSettings settings)
        implements Interleaver.Forks {
    /** One side's benchmarks, and what starts them. */
    record Entrant(JmhLauncher launcher, Map<Identity, Job> jobs) {
        Job job(Identity benchmark) {
            return Objects.requireNonNull(jobs.get(benchmark));
        }
    }

    /** Returns what both sides have of a benchmark: the whole, and the methods that a group has kept. */
    List<Identity> parts(Identity benchmark) {
        return baseline.job(benchmark).parts().stream()
                .filter(candidate.job(benchmark).parts()::contains)
                .toList();
    }

    @Override
    public List<Trial.Pair> run(Identity benchmark, boolean candidateFirst) throws PairFailure {
        List<Entrant> order = candidateFirst ? List.of(candidate, baseline) : List.of(baseline, candidate);
        List<Timeline> timelines;
        try {
            timelines = settings.takeTurns()
                    ? together(order, benchmark)
                    : order.stream()
                            .map(side -> together(List.of(side), benchmark).get(0))
                            .toList();
        } catch (BenchmarkFailure failure) {
            throw blame(benchmark, failure);
        }
        Timeline old = timelines.get(candidateFirst ? 1 : 0);
        Timeline now = timelines.get(candidateFirst ? 0 : 1);
        return parts(benchmark).stream()
                .map(part -> Timeline.pair(old.of(part), now.of(part), settings.takeTurns()))
                .toList();
    }

    private List<Timeline> together(List<Entrant> sides, Identity benchmark) {
        try (Turns turns = new Turns(sandbox, settings)) {
            sides.forEach(side -> turns.join(side.launcher(), side.job(benchmark)));
            return turns.run();
        }
    }

    /** Each side is run alone, which tells a fault of its own from a clash between the two. */
    private PairFailure blame(Identity benchmark, BenchmarkFailure first) {
        Optional<String> inCandidate = failureAlone(candidate, benchmark);
        if (inCandidate.isPresent()) {
            return new PairFailure(inCandidate.get(), false);
        }
        Optional<String> inBaseline = failureAlone(baseline, benchmark);
        if (inBaseline.isPresent()) {
            return new PairFailure("fails only in the baseline: " + inBaseline.get(), true);
        }
        return new PairFailure(
                first.reason()
                        + (settings.takeTurns()
                                ? "\nEach side runs well alone. If two forks of it cannot live at the same time, use --one-at-a-time"
                                : "\nIt did not fail again when it was repeated"),
                false);
    }

    private Optional<String> failureAlone(Entrant side, Identity benchmark) {
        try {
            together(List.of(side), benchmark);
            return Optional.empty();
        } catch (BenchmarkFailure failure) {
            return Optional.of(failure.reason());
        }
    }
}
