package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns one JVM's samples into results, each with its ratio to the peers that did the same work. */
final class Speedups {
    private static final double TAIL = 0.025;

    /** The parameter values that are peers rather than the product. */
    private static final Set<String> PEERS = Set.of("LAPACK", "THOMAS", "JAVA", "BUILT_IN");

    private static final Set<String> CONTENDER_PARAMS = Set.of("solver", "source");

    private Speedups() {}

    /** Only layerbench's own benchmarks have peers and nodes. */
    static List<BenchResults.Result> results(List<Sample> samples, String jvm, boolean own) {
        List<BenchResults.Result> results = new ArrayList<>();
        for (Sample sample : samples) {
            Identity identity = sample.identity();
            double nodes = own ? Double.parseDouble(identity.params().getOrDefault("n", "NaN")) : Double.NaN;
            List<BenchResults.Speedup> speedups = samples.stream()
                    .filter(peer ->
                            own && !isPeer(sample) && isPeer(peer) && work(peer).equals(work(sample)))
                    .map(peer -> speedup(sample, peer))
                    .toList();
            results.add(new BenchResults.Result(
                    identity.benchmark(),
                    identity.params(),
                    jvm,
                    sample.cost(),
                    sample.cost() / nodes,
                    Ratios.median(sample.bytes()),
                    sample.forkCosts().size(),
                    speedups,
                    identity.mode(),
                    identity.threads()));
        }
        return results;
    }

    private static BenchResults.Speedup speedup(Sample product, Sample peer) {
        Ratios.Interval ratio =
                Ratios.independent(peer.cost() / product.cost(), product.forkCosts(), peer.forkCosts(), TAIL);
        return new BenchResults.Speedup(contender(peer), ratio.estimate(), ratio.low(), ratio.high());
    }

    private static boolean isPeer(Sample sample) {
        return PEERS.contains(contender(sample));
    }

    private static String contender(Sample sample) {
        return CONTENDER_PARAMS.stream()
                .map(name -> sample.identity().params().getOrDefault(name, ""))
                .collect(Collectors.joining());
    }

    private static Identity work(Sample sample) {
        Identity identity = sample.identity();
        Map<String, String> params = new TreeMap<>(identity.params());
        params.keySet().removeAll(CONTENDER_PARAMS);
        return new Identity(identity.benchmark(), params, identity.mode(), identity.threads());
    }
}
