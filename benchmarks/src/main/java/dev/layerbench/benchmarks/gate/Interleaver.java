package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Spends a budget on pairs of forks, each on the benchmark where it is most likely to bring a verdict. */
final class Interleaver {
    /** A projection takes the estimate for the truth, and so suffices only half the time. */
    private static final double MARGIN = 1.5;

    /** About this many pairs confirm a plain regression on a busy machine. */
    private static final int USUAL_PAIRS_TO_CONFIRM = 12;

    /** Runs one pair of forks. */
    @FunctionalInterface
    interface Forks {
        /** Returns a pair for each part of the benchmark. */
        List<Trial.Pair> run(Identity benchmark, boolean candidateFirst) throws PairFailure;
    }

    private final Forks forks;
    private final Supplier<Map<Identity, Screening.Look>> screen;
    private final LongSupplier nanoTime;
    private final Random random;

    /** The screen runs first, within the budget, and gives no look if the suite needs none. */
    Interleaver(Forks forks, Supplier<Map<Identity, Screening.Look>> screen, LongSupplier nanoTime, Random random) {
        this.forks = forks;
        this.screen = screen;
        this.nanoTime = nanoTime;
        this.random = random;
    }

    /** Each benchmark is given as its parts, the whole first. */
    List<Comparison.Result> run(List<List<Identity>> benchmarks, Judge judge, Duration budget, Progress progress) {
        long start = nanoTime.getAsLong();
        Map<Identity, Screening.Look> looks = screen.get();
        long spent = looks.isEmpty() ? 0 : Math.min(nanoTime.getAsLong() - start, budget.toNanos() - 1);
        Screening screening = new Screening(looks, judge.tolerance());
        Map<Identity, Double> shares = screening.shares(benchmarks);
        List<Contest> contests = benchmarks.stream()
                .map(parts -> new Contest(parts, judge, Objects.requireNonNull(shares.get(parts.get(0))), screening))
                .toList();
        for (Contest contest = next(contests, budget.toNanos() - spent).orElse(null);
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
                .flatMap(contest -> contest.results(trial -> advice(trial, advice)).stream())
                .toList();
    }

    private static String advice(Trial trial, String moreBudget) {
        if (trial.lacksSamples()) {
            return "a fork samples too few operations for this percentile; raise --measure";
        }
        return trial.pairsToSettleAtLast().isPresent() || !trial.hasInterval()
                ? moreBudget
                : "it is too near the threshold, or too noisy, for any --budget to decide";
    }

    /** Returns the first that one of these rules chooses. A pair starts only if it should end within the budget. */
    private static Optional<Contest> next(List<Contest> contests, long nanosLeft) {
        List<Contest> open = contests.stream()
                .filter(contest -> contest.isOpen() && contest.slowestNanos() < nanosLeft)
                .toList();
        double usualPair = usualPairNanos(contests);
        return evenly(open, usualPair, nanosLeft)
                .or(() -> likelyRegression(open, usualPair, nanosLeft))
                .or(() -> open.stream()
                        .filter(contest -> contest.pairs() == 0)
                        .max(Comparator.comparingDouble(Contest::suspicion)))
                .or(() -> open.stream()
                        .filter(contest -> contest.nanosToSettle() <= nanosLeft)
                        .min(Comparator.comparingDouble(Contest::nanosToSettle)))
                .or(() -> open.stream().min(Comparator.comparingInt(Contest::pairs)));
    }

    /** If that is cheap, each gets its fewest pairs: a wild first pair must not make a benchmark look hopeless for good. */
    private static Optional<Contest> evenly(List<Contest> open, double usualPair, long nanosLeft) {
        double cost = open.stream()
                .mapToDouble(contest -> Math.max(0, Trial.FEWEST_PAIRS - contest.pairs())
                        * (contest.pairs() == 0 ? usualPair : contest.slowestNanos()))
                .sum();
        return open.stream()
                .filter(contest -> contest.pairs() < Trial.FEWEST_PAIRS && 2 * cost < nanosLeft)
                .min(Comparator.comparingInt(Contest::pairs).thenComparingDouble(contest -> -contest.suspicion()));
    }

    /**
     * The one that should be confirmed soonest. Each that is under way makes it less worthwhile to begin another, or a suite
     * that has regressed as a whole would have all begun and none confirmed.
     */
    private static Optional<Contest> likelyRegression(List<Contest> open, double usualPair, long nanosLeft) {
        List<Contest> underWay = open.stream()
                .filter(contest -> contest.nanosToConfirm() <= nanosLeft)
                .sorted(Comparator.comparingDouble(Contest::nanosToConfirm))
                .toList();
        Optional<Contest> waiting =
                open.stream().filter(Contest::awaitsConfirmation).max(Comparator.comparingDouble(Contest::suspicion));
        return underWay.stream()
                .findFirst()
                .filter(first -> waiting.isEmpty()
                        || first.nanosToConfirm() <= USUAL_PAIRS_TO_CONFIRM * usualPair * underWay.size())
                .or(() -> waiting);
    }

    private static double usualPairNanos(List<Contest> contests) {
        return contests.stream()
                .mapToDouble(Contest::pairNanos)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** A new run starts from nothing, so it needs what this one spent as well. */
    private static double budgetToDecide(List<Contest> contests, long spent) {
        double usualPair = usualPairNanos(contests);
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
