package dev.layerbench.benchmarks.gate;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence on one benchmark, as pairs of forks come in.
 *
 * <p>Looking after every pair would find a "regression" sooner or later. So the verdict is looked at only at fixed
 * counts, which share half the allowance for false alarms. The other half goes to the last look, when the budget ends,
 * since that one decides the close cases.
 */
final class Trial {
    private static final List<Integer> LOOKS = List.of(4, 6, 9, 13, 19, 28, 42, 64);
    private static final int MOST_PAIRS = 100;

    /** One fork's cost, its allocation (empty if not measured), and the rest of what its result says. */
    record Fork(double cost, List<Double> bytes, double iterationNanos, int threads) {}

    /** A fork of each side, and the candidate's cost over the baseline's. */
    record Pair(Fork baseline, Fork candidate, double slowdown) {}

    private final Identity identity;
    private final Judge judge;
    private final double lastTail;
    private final List<Fork> baseline = new ArrayList<>();
    private final List<Fork> candidate = new ArrayList<>();
    private final DoubleArrayList logRatios = new DoubleArrayList();
    private Comparison.@Nullable Result decided;

    Trial(Identity identity, Judge judge, int benchmarks) {
        this.identity = identity;
        this.judge = judge;
        lastTail = Tolerance.FALSE_ALARM / benchmarks / 2;
    }

    Identity identity() {
        return identity;
    }

    boolean isOpen() {
        return decided == null && logRatios.size() < MOST_PAIRS;
    }

    void add(Pair pair) {
        baseline.add(pair.baseline);
        candidate.add(pair.candidate);
        logRatios.add(Math.log(pair.slowdown));
        if (LOOKS.contains(logRatios.size())) {
            Comparison.Result early = look(lastTail / LOOKS.size());
            decided = early.verdict() == Comparison.Change.INCONCLUSIVE ? null : early;
        }
    }

    Comparison.Result result() {
        return decided != null ? decided : look(lastTail);
    }

    private Comparison.Result look(double tail) {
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
