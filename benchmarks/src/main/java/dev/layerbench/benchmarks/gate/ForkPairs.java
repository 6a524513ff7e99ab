package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.BenchmarkFailure;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import java.util.List;
import java.util.Optional;

/** Runs a fork of each side, and finds how much slower the candidate's was, or which side is to blame for a failure. */
record ForkPairs(Sandbox sandbox, JmhLauncher baseline, JmhLauncher candidate, ForkSettings settings) {
    private record Side(JmhLauncher launcher, Job job) {}

    /** Returns a pair for each part of the benchmark. */
    List<Trial.Pair> run(Match match, boolean candidateFirst) throws PairFailure {
        Side before = new Side(baseline, match.baseline());
        Side after = new Side(candidate, match.candidate());
        List<Side> order = candidateFirst ? List.of(after, before) : List.of(before, after);
        List<Timeline> timelines;
        try {
            timelines = settings.takeTurns()
                    ? together(order, match.percentile())
                    : order.stream()
                            .map(side ->
                                    together(List.of(side), match.percentile()).get(0))
                            .toList();
        } catch (BenchmarkFailure failure) {
            throw blame(before, after, failure);
        }
        Timeline old = timelines.get(candidateFirst ? 1 : 0);
        Timeline now = timelines.get(candidateFirst ? 0 : 1);
        return match.parts().stream()
                .map(part -> part.percentile()
                        .map(percent -> Timeline.pairAt(percent, old.of(part.method()), now.of(part.method())))
                        .orElseGet(() ->
                                Timeline.pair(old.of(part.method()), now.of(part.method()), settings.takeTurns())))
                .toList();
    }

    private List<Timeline> together(List<Side> sides, Optional<Double> percentile) {
        try (Turns turns = new Turns(sandbox, settings, percentile)) {
            sides.forEach(side -> turns.join(side.launcher, side.job));
            return turns.run();
        }
    }

    /** Each side is run alone, which tells a fault of its own from a clash between the two. */
    private PairFailure blame(Side before, Side after, BenchmarkFailure first) {
        Optional<String> inCandidate = failureAlone(after);
        if (inCandidate.isPresent()) {
            return new PairFailure(inCandidate.get(), false);
        }
        Optional<String> inBaseline = failureAlone(before);
        if (inBaseline.isPresent()) {
            return new PairFailure(inBaseline.get(), true);
        }
        return new PairFailure(
                first.reason()
                        + (settings.takeTurns()
                                ? "\nEach side runs well alone. If two forks of it cannot live at the same time, use --one-at-a-time"
                                : "\nIt did not fail again when it was repeated"),
                false);
    }

    private Optional<String> failureAlone(Side side) {
        try {
            together(List.of(side), Optional.empty());
            return Optional.empty();
        } catch (BenchmarkFailure failure) {
            return Optional.of(failure.reason());
        }
    }
}
