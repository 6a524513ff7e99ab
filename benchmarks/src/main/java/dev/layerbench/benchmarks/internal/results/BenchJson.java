package dev.layerbench.benchmarks.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layerbench.benchmarks.internal.git.Revision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What {@code bench} saves, read as evidence for a comparison. */
final class BenchJson {
    private BenchJson() {}

    static boolean isIn(JsonNode root) {
        return root.path("kind").asText().equals("bench")
                && root.path("results").isArray();
    }

    static List<Sample> samples(JsonNode root) {
        Map<String, String> machines = new HashMap<>();
        root.path("jvms")
                .forEach(jvm ->
                        machines.put(jvm.path("name").asText(), jvm.path("vm").asText()));
        List<Sample> samples = new ArrayList<>();
        for (JsonNode result : root.path("results")) {
            if (!result.path("benchmark").isTextual() || !result.has("nsPerOp")) {
                throw new IllegalArgumentException("a result of this bench.json lacks its benchmark or its nsPerOp");
            }

            // The first release recorded neither, and its benchmarks had these.
            Identity identity = new Identity(
                    result.path("benchmark").asText(),
                    JmhJson.params(result.path("params")),
                    result.path("mode").asText("avgt"),
                    result.path("threads").asInt(1));
            String name = result.path("jvm").asText();
            String jvm = (machines.getOrDefault(name, "") + " " + name).strip();
            JsonNode forks = result.path("byFork");
            Sample whole = new Sample(
                    identity,
                    cost(result.path("nsPerOp")),
                    Double.NaN,
                    0,
                    costs(forks.path("nsPerOp")),
                    forks.isObject()
                            ? forks.path("bytesPerOp")
                                    .valueStream()
                                    .map(JmhJson::number)
                                    .toList()
                            : Stream.of(JmhJson.number(result.path("bytesPerOp")))
                                    .filter(Double::isFinite)
                                    .toList(),
                    forks.path("iterationNs").asDouble(1e8),
                    jvm,
                    false,
                    Map.of());
            Map<Double, Sample> percentiles = new TreeMap<>();
            for (JsonNode each : result.path("percentiles")) {
                double percent = JmhJson.number(each.path("percentile"));
                percentiles.put(
                        percent,
                        whole.percentile(percent, cost(each.path("nsPerOp")), 0, costs(each.path("forkNsPerOp"))));
            }
            samples.add(whole.with(percentiles));
        }
        return samples;
    }

    static JmhFile.Origin origin(JsonNode root) {
        Optional<String> commit = Optional.ofNullable(root.path("commit").textValue());
        List<String> failures = new ArrayList<>();
        root.path("failures").forEach(failure -> failures.add(failure.asText()));
        return new JmhFile.Origin(
                commit.map(hash -> new Revision(hash.replace("-dirty", ""), hash.endsWith("-dirty"))), failures);
    }

    private static List<Double> costs(JsonNode list) {
        return list.valueStream().map(BenchJson::cost).toList();
    }

    private static double cost(JsonNode nanos) {
        return Unit.of("ns/op").cost(JmhJson.number(nanos));
    }
}
