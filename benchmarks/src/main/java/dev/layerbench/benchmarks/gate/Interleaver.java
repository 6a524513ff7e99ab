package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;

/** Spends a budget on pairs of forks, each on the benchmark where it is most likely to bring a verdict. */
final class Interleaver {
    /** A projection takes the estimate for the truth, and so suffices only half the time. */
    private static final double MARGIN = 1.5;

    /** Runs one pair of forks. */
    @FunctionalInterface
    interface Forks {
        /** Returns a pair for each part of the benchmark. */
        List<Trial.Pair> run(Identity benchmark, boolean candidateFirst) throws PairFailure;
    }

    private final Forks forks;
    private final LongSupplier nanoTime;
    private final Random random;

    Interleaver(Forks forks, LongSupplier nanoTime, Random random) {
        this.forks = forks;
        this.nanoTime = nanoTime;
        this.random = random;
    }

    /** Each benchmark is given as its parts, the whole first. */
    List<Comparison.Result> run(List<List<Identity>> benchmarks, Judge judge, Duration budget, Progress progress) {
        int trials = benchmarks.stream().mapToInt(List::size).sum();
        List<Contest> contests = benchmarks.stream()
                .map(parts -> new Contest(parts, judge, trials))
                .toList();
        long start = nanoTime.getAsLong();
        long spent = 0;
        for (Contest contest = next(contests, budget.toNanos()).orElse(null);
                contest != null;
                contest = next(contests, budget.toNanos() - spent).orElse(null)) {
            long begun = nanoTime.getAsLong();
            try {
                // Which side goes first is tossed for, so that drift favours neither.
                List<Trial.Pair> pair = forks.run(contest.identity(), random.nextBoolean());
                contest.add(pair, nanoTime.getAsLong() - begun);
            } catch (PairFailure failure) {
                contest.fail(failure);
            }
            spent = nanoTime.getAsLong() - start;
            progress.update("gate", Math.min(1, spent / (double) budget.toNanos()));
        }
        String advice = "a --budget of about " + seconds(budgetToDecide(contests, spent)) + " should decide it";
        return contests.stream()
                .flatMap(contest -> contest
                        .results(trial -> trial.pairsToSettleAtLast().isPresent()
                                ? advice
                                : "it is too near the threshold, or too noisy, for any --budget to decide")
                        .stream())
                .toList();
    }

    /**
     * Each benchmark gets one pair. Then those that the time left can settle go first: likely regressions, and among
     * equals the quickest. What remains is shared evenly. A pair starts only if it should end within the budget.
     */
    private static Optional<Contest> next(List<Contest> contests, long nanosLeft) {
        Comparator<Contest> order = Comparator.<Contest, Boolean>comparing(contest -> contest.pairs() > 0)
                .thenComparing(contest -> contest.nanosToSettle() > nanosLeft)
                .thenComparing(contest -> !contest.isSuspect() || contest.nanosToSettle() > nanosLeft)
                .thenComparingDouble(
                        contest -> contest.nanosToSettle() > nanosLeft ? contest.pairs() : contest.nanosToSettle());
        List<Contest> open = contests.stream()
                .filter(contest -> contest.isOpen() && contest.slowestNanos() < nanosLeft)
                .toList();
        // A wild first pair must not make a benchmark look hopeless for good.
        long affordable = open.stream()
                .mapToLong(contest -> Math.max(0, Trial.FEWEST_PAIRS - contest.pairs()) * contest.slowestNanos())
                .sum();
        return open.stream()
                .filter(contest -> contest.pairs() < Trial.FEWEST_PAIRS && 2 * affordable < nanosLeft)
                .min(Comparator.comparingInt(Contest::pairs))
                .or(() -> open.stream().min(order));
    }

    /** A new run starts from nothing, so it needs what this one spent as well. */
    private static double budgetToDecide(List<Contest> contests, long spent) {
        double usualPair = contests.stream()
                .mapToDouble(Contest::pairNanos)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        double more = contests.stream()
                .filter(Contest::isOpen)
                .mapToDouble(
                        contest -> contest.pairs() == 0 ? 2 * Trial.FEWEST_PAIRS * usualPair : contest.nanosToFinish())
                .sum();
        return MARGIN * (spent + more);
    }

    private static String seconds(double nanos) {
        return Numbers.rounded(Math.ceil(nanos / 1e9), 2);
    }
}
