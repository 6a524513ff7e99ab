package dev.layerbench.benchmarks.gate;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;

/**
 * The evidence on one benchmark, as pairs of forks come in.
 *
 * <p>Looking after every pair would find a "regression" sooner or later. So the verdict is looked at only at fixed
 * counts, and once more when the budget ends, and each look gets an equal share of the allowance for false alarms.
 */
final class Trial {
    private static final List<Integer> LOOKS = List.of(4, 6, 9, 13, 19, 28, 42, 64, 100);

    /** One fork's cost, its allocation (empty if not measured), and the rest of what its result says. */
    record Fork(double cost, List<Double> bytes, double iterationNanos, int threads) {}

    private final Identity identity;
    private final Judge judge;
    private final double tail;
    private final List<Fork> baseline = new ArrayList<>();
    private final List<Fork> candidate = new ArrayList<>();
    private final DoubleArrayList logRatios = new DoubleArrayList();
    private boolean open = true;

    Trial(Identity identity, Judge judge, int benchmarks) {
        this.identity = identity;
        this.judge = judge;
        tail = Tolerance.FALSE_ALARM / benchmarks / (LOOKS.size() + 1);
    }

    Identity identity() {
        return identity;
    }

    boolean isOpen() {
        return open;
    }

    void add(Fork old, Fork now) {
        baseline.add(old);
        candidate.add(now);
        logRatios.add(Math.log(now.cost / old.cost));
        int pairs = logRatios.size();
        if (LOOKS.contains(pairs)) {
            open = pairs < LOOKS.get(LOOKS.size() - 1) && result().verdict() == Comparison.Change.INCONCLUSIVE;
        }
    }

    Comparison.Result result() {
        boolean enough = logRatios.size() >= LOOKS.get(0);
        Ratios.Interval slowdown = Ratios.paired(logRatios.toArray(), tail);
        return judge.both(
                identity.withThreads(candidate.isEmpty() ? 0 : candidate.get(0).threads),
                side(baseline),
                side(candidate),
                enough ? slowdown : Ratios.Interval.unbounded(slowdown.estimate()),
                enough && side(candidate).allocatesMoreThan(side(baseline), Side.HARNESS_JITTER));
    }

    private static Side side(List<Fork> forks) {
        return forks.isEmpty()
                ? Side.ABSENT
                : new Side(
                        Ratios.median(forks.stream().map(Fork::cost).toList()),
                        forks.size(),
                        forks.stream().flatMap(fork -> fork.bytes.stream()).toList(),
                        forks.get(0).iterationNanos);
    }
}
