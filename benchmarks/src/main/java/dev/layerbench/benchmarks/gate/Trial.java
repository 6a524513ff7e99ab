package dev.layerbench.benchmarks.gate;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The evidence on one benchmark, or one method of a group, as pairs of forks come in.
 *
 * <p>Looking after every pair would find a "regression" sooner or later. So the verdict is looked at only at fixed
 * counts, which share half the allowance for errors. The other half goes to the last look, when the budget ends, since
 * that one decides the close cases.
 */
final class Trial {
    /** Fewer pairs say too little of how pairs differ. */
    static final int FEWEST_PAIRS = 4;

    static final int MOST_PAIRS = 300;

    /** Each is about half as many again as the one before, so that little is run beyond need. */
    private static final List<Integer> LOOKS = List.of(FEWEST_PAIRS, 6, 9, 13, 19, 28, 42, 64, 100, 170);

    /** Until the pairs show their own scatter, it is planned with as about this, in the logarithm. */
    private static final double USUAL_SCATTER = 0.02;

    /** Load alone seldom parts the two kinds of ratio by more than this, in the logarithm. */
    private static final double ALIKE = 0.05;

    /** One fork's cost, its allocation or NaN, and the percentiles of its samples or NaN. */
    record Fork(double cost, double bytes, double iterationNanos, Map<Double, Double> percentiles) {
        double at(double percent) {
            return percentiles.getOrDefault(percent, Double.NaN);
        }
    }

    /**
     * A fork of each side, and the candidate's cost over the baseline's.
     *
     * @param typical in a typical iteration, which bursts of load do not move
     * @param overall over all iterations, which includes the code's own rare costs
     */
    record Pair(Fork baseline, Fork candidate, double typical, double overall) {
        /** Returns the pair as it would be if that many of the candidate's calls were one operation. */
        Pair slowed(double factor) {
            Fork slower =
                    new Fork(candidate.cost * factor, candidate.bytes, candidate.iterationNanos, candidate.percentiles);
            return new Pair(baseline, slower, typical * factor, overall * factor);
        }
    }

    private final Identity identity;
    private final double limit;
    private final boolean timeAlone;
    private final double alarmShare;
    private final List<Fork> baseline = new ArrayList<>();
    private final List<Fork> candidate = new ArrayList<>();
    private final DoubleArrayList logRatios = new DoubleArrayList();
    private final DoubleArrayList overallLogRatios = new DoubleArrayList();
    private Ratios.Paired paired = Ratios.Paired.of(new double[0]);
    private Judge.@Nullable Evidence decided;

    private boolean lacksSamples;

    /** Takes its share of the suite's allowance for false alarms. */
    Trial(Identity identity, Judge judge, double alarmShare) {
        this.identity = identity;
        limit = judge.tolerance().limit(identity);
        timeAlone = judge.timeAlone();
        this.alarmShare = alarmShare;
    }

    boolean isOpen() {
        return decided == null && !lacksSamples && logRatios.size() < MOST_PAIRS;
    }

    boolean hasInterval() {
        return logRatios.size() >= FEWEST_PAIRS;
    }

    /** Returns true if it is a percentile, and a fork had too few samples for that. */
    boolean lacksSamples() {
        return lacksSamples;
    }

    /** Returns true if it is open and looks like a regression so far. */
    boolean isSuspect() {
        return isOpen() && (Math.exp(paired.centre()) > limit || allocation() != Allocation.NO_MORE);
    }

    void add(Pair pair) {
        lacksSamples |= isOpen() && Double.isNaN(pair.typical);
        if (!isOpen()) {
            return;
        }
        baseline.add(pair.baseline);
        candidate.add(pair.candidate);
        logRatios.add(Math.log(pair.typical));
        overallLogRatios.add(Math.log(pair.overall));
        paired = sharperIfAlike(Ratios.Paired.of(logRatios.toArray()), Ratios.Paired.of(overallLogRatios.toArray()));
        if (LOOKS.contains(logRatios.size())) {
            Judge.Evidence early = look(true);
            decided = decides(early.slowdown(), early.allocation()) ? early : null;
        }
    }

    /** The typical ratio scatters less, but stands for the cost only while the overall one tells the same story. */
    private Ratios.Paired sharperIfAlike(Ratios.Paired typical, Ratios.Paired overall) {
        boolean sameSide = (typical.centre() > Math.log(limit)) == (overall.centre() > Math.log(limit));
        return sameSide && Math.abs(typical.centre() - overall.centre()) < ALIKE ? typical : overall;
    }

    /** Returns the pairs that an early look would need in all, if the scatter and the estimate stay as they are. */
    OptionalInt pairsToSettle() {
        return pairsToSettle(LOOKS.stream().mapToInt(Integer::intValue), true);
    }

    /** The same for the last look. */
    OptionalInt pairsToSettleAtLast() {
        return pairsToSettle(IntStream.rangeClosed(FEWEST_PAIRS, MOST_PAIRS), false);
    }

    private OptionalInt pairsToSettle(IntStream counts, boolean early) {
        int count = paired.count();
        Ratios.Paired known = count < FEWEST_PAIRS
                ? new Ratios.Paired(count == 0 ? 0 : paired.centre(), USUAL_SCATTER * USUAL_SCATTER, 1)
                : paired;
        Allocation allocation = allocation();
        return counts.filter(pairs -> pairs > count)
                .filter(pairs -> decides(interval(known.projectedTo(pairs), early), allocation))
                .findFirst();
    }

    Judge.Evidence evidence() {
        return decided != null ? decided : look(false);
    }

    /** Returns true if its verdict would be inconclusive were the budget to end now. */
    boolean isUndecided() {
        Judge.Evidence evidence = evidence();
        return !decides(evidence.slowdown(), evidence.allocation());
    }

    private boolean decides(Ratios.Interval slowdown, Allocation allocation) {
        return Judge.change(slowdown, allocation, limit) != Comparison.Change.INCONCLUSIVE;
    }

    private Ratios.Interval interval(Ratios.Paired ratios, boolean early) {
        double share = early ? 0.5 / LOOKS.size() : 0.5;
        return ratios.interval(share * Tolerance.FALSE_ALARM * alarmShare, share * Tolerance.FALSE_PASS);
    }

    private Allocation allocation() {
        return timeAlone ? Allocation.NO_MORE : Allocation.metered(side(baseline), side(candidate));
    }

    private Judge.Evidence look(boolean early) {
        boolean enough = hasInterval();
        Allocation allocation = allocation();
        return new Judge.Evidence(
                identity,
                side(baseline),
                side(candidate),
                enough ? interval(paired, early) : Ratios.Interval.unbounded(Math.exp(paired.centre())),
                enough || allocation == Allocation.NO_MORE ? allocation : Allocation.UNCLEAR,
                Judge.SHOWN_PERCENTILES.stream()
                        .filter(percent -> !baseline.isEmpty()
                                && Stream.concat(baseline.stream(), candidate.stream())
                                        .allMatch(fork -> Double.isFinite(fork.at(percent))))
                        .map(percent -> percentile(percent, enough))
                        .toList());
    }

    private Comparison.Percentile percentile(double percent, boolean enough) {
        Ratios.Paired ratios = Ratios.Paired.of(IntStream.range(0, baseline.size())
                .mapToDouble(pair -> Math.log(
                        candidate.get(pair).at(percent) / baseline.get(pair).at(percent)))
                .toArray());
        return Judge.percentile(
                percent,
                Ratios.median(baseline.stream().map(fork -> fork.at(percent)).toList()),
                Ratios.median(candidate.stream().map(fork -> fork.at(percent)).toList()),
                enough
                        ? ratios.interval(Tolerance.FALSE_ALARM, Tolerance.FALSE_PASS)
                        : Ratios.Interval.unbounded(Math.exp(ratios.centre())));
    }

    private static Side side(List<Fork> forks) {
        return forks.isEmpty()
                ? Side.ABSENT
                : new Side(
                        Ratios.median(forks.stream().map(Fork::cost).toList()),
                        forks.size(),
                        forks.stream().map(Fork::bytes).filter(Double::isFinite).toList(),
                        forks.get(0).iterationNanos);
    }
}
