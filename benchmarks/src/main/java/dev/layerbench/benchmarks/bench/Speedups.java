package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gives each result of layerbench's own its time for a node, and its ratio to the peers that did the same work. */
final class Speedups {
    /** The parameter values that are peers rather than the product. */
    private static final Set<String> PEERS = Set.of("LAPACK", "THOMAS", "JAVA", "BUILT_IN", "PLAIN");

    private static final Set<String> CONTENDER_PARAMS = Set.of("solver", "source", "history");

    private Speedups() {}

    static List<BenchResults.Result> added(List<BenchResults.Result> results) {
        return results.stream()
                .map(result -> result.withPeers(
                        result.nsPerOp()
                                / Math.pow(
                                        Double.parseDouble(result.params().getOrDefault("n", "NaN")),
                                        result.benchmark().contains("PlaneBenchmark") ? 2 : 1),
                        results.stream()
                                .filter(peer -> !isPeer(result)
                                        && isPeer(peer)
                                        && work(peer).equals(work(result)))
                                .map(peer -> speedup(result, peer))
                                .toList()))
                .toList();
    }

    private static BenchResults.Speedup speedup(BenchResults.Result product, BenchResults.Result peer) {
        Ratios.Interval ratio = Ratios.independent(
                peer.nsPerOp() / product.nsPerOp(),
                Objects.requireNonNull(product.byFork()).nsPerOp(),
                Objects.requireNonNull(peer.byFork()).nsPerOp(),
                Measured.TAIL);
        return new BenchResults.Speedup(contender(peer), ratio.estimate(), ratio.low(), ratio.high());
    }

    private static boolean isPeer(BenchResults.Result result) {
        return PEERS.contains(contender(result));
    }

    private static String contender(BenchResults.Result result) {
        return CONTENDER_PARAMS.stream()
                .map(name -> result.params().getOrDefault(name, ""))
                .collect(Collectors.joining());
    }

    private static List<?> work(BenchResults.Result result) {
        Map<String, String> params = new TreeMap<>(result.params());
        params.keySet().removeAll(CONTENDER_PARAMS);
        return Arrays.asList(result.benchmark(), params, result.jvm(), result.mode(), result.threads());
    }
}
