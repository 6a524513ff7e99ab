package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;

/** Spends a budget on pairs of forks: round after round over the benchmarks whose verdict is still open. */
final class Interleaver {
    /** Runs one pair of forks. */
    @FunctionalInterface
    interface Forks {
        Trial.Pair run(Identity benchmark, boolean candidateFirst);
    }

    private final Forks forks;
    private final LongSupplier nanoTime;
    private final Random random;

    Interleaver(Forks forks, LongSupplier nanoTime, Random random) {
        this.forks = forks;
        this.nanoTime = nanoTime;
        this.random = random;
    }

    /** A pair starts only if the slowest pair so far of its benchmark would still end within the budget. */
    List<Comparison.Result> run(List<Identity> benchmarks, Judge judge, Duration budget, Progress progress) {
        List<Trial> trials = benchmarks.stream()
                .map(benchmark -> new Trial(benchmark, judge, benchmarks.size()))
                .toList();
        Map<Trial, Long> slowestPair = new HashMap<>();
        long start = nanoTime.getAsLong();
        boolean spent = true;
        while (spent) {
            spent = false;
            List<Trial> round =
                    new ArrayList<>(trials.stream().filter(Trial::isOpen).toList());
            Collections.shuffle(round, random);
            for (Trial trial : round) {
                long begun = nanoTime.getAsLong();
                if (begun - start + slowestPair.getOrDefault(trial, 0L) < budget.toNanos()) {
                    // Which side goes first is tossed for, so that drift favours neither.
                    trial.add(forks.run(trial.identity(), random.nextBoolean()));
                    long now = nanoTime.getAsLong();
                    slowestPair.merge(trial, now - begun, Math::max);
                    progress.update("gate", Math.min(1, (now - start) / (double) budget.toNanos()));
                    spent = true;
                }
            }
        }
        return trials.stream().map(Trial::result).toList();
    }
}
