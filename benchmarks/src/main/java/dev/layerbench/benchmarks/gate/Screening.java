package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the {@link Screen}'s looks say of a suite. They steer the forks, and are never evidence for a verdict. */
final class Screening {
    /** A look beyond the threshold by this factor is worth fresh forks before any other. */
    static final double SUSPECT = 1.1;

    /** More allocation ranks as this slowdown. A rise may be only the compiler's, which has had little time. */
    private static final double ALLOCATION = 1.3;

    /** However well the looks agree, shared JVMs are trusted no closer than this. */
    private static final double LEAST_MARGIN = 1.1;

    /** The looks of a suite reach this many median deviations, or as far below their middle as this percentile. */
    private static final double DEVIATIONS = 5;

    private static final double LOW_PERCENTILE = 2;

    /** The candidate's cost over the baseline's, or NaN; and whether it seems to allocate more. */
    record Look(double slowdown, boolean allocates) {
        Look slowed(double factor) {
            return new Look(slowdown * factor, allocates);
        }
    }

    private final Map<Identity, Look> looks = new HashMap<>();
    private final Map<Identity, Double> suspicions = new HashMap<>();
    private final double margin;

    Screening(Map<Identity, Look> all, Tolerance tolerance) {
        all.forEach((benchmark, look) -> {
            if (Double.isFinite(look.slowdown)) {
                looks.put(benchmark, look);
                suspicions.put(
                        benchmark,
                        Math.max(look.slowdown / tolerance.limit(benchmark), look.allocates ? ALLOCATION : 0));
            }
        });

        List<Double> logs =
                looks.values().stream().map(look -> Math.log(look.slowdown)).toList();
        double middle = Ratios.median(logs);
        double deviation =
                Ratios.median(logs.stream().map(log -> Math.abs(log - middle)).toList());
        // Regressions lie above the middle, so what lies below it is the screen's own scatter.
        margin = Math.max(
                LEAST_MARGIN,
                Math.exp(Math.max(DEVIATIONS * deviation, middle - Ratios.percentile(logs, LOW_PERCENTILE))));
    }

    /** Returns how much a benchmark needs fresh forks, as its slowdown over its limit. One without a look comes right after the suspects. */
    double suspicion(Identity benchmark) {
        return suspicions.getOrDefault(benchmark, SUSPECT);
    }

    boolean suspects(Identity benchmark) {
        return suspicion(benchmark) > SUSPECT;
    }

    /**
     * Returns each benchmark's share of the allowance for false alarms. After a screen, half of it goes by rank, so that the
     * first suspect of a large suite needs few forks. The shares are fixed before any fork runs, and add up to at most 1.
     */
    Map<Identity, Double> shares(List<List<Identity>> benchmarks) {
        double parts = benchmarks.stream().mapToInt(List::size).sum();
        List<List<Identity>> ranked = benchmarks.stream()
                .sorted(Comparator.comparingDouble(benchmark -> -suspicion(benchmark.get(0))))
                .toList();
        Map<Identity, Double> shares = new HashMap<>();
        for (int rank = 1; rank <= ranked.size(); rank++) {
            List<Identity> benchmark = ranked.get(rank - 1);
            double even = benchmark.size() / parts;
            shares.put(benchmark.get(0), looks.isEmpty() ? even : (even + 1.0 / rank / (rank + 1)) / 2);
        }
        return shares;
    }

    Optional<Comparison.Screened> of(Identity benchmark) {
        return Optional.ofNullable(looks.get(benchmark))
                .map(look -> new Comparison.Screened(
                        look.slowdown, Math.max(1, look.slowdown) * margin, suspects(benchmark)));
    }
}
