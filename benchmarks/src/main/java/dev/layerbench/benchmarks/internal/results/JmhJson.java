package dev.layerbench.benchmarks.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.layerbench.benchmarks.internal.statistics.Histogram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** JMH's JSON, from any version. Only a benchmark's name, score and unit are required. */
public final class JmhJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JmhJson() {}

    /** Returns the JSON of a file that is nothing else. That is several times as quick as decoding and cleaning its text first. */
    public static Optional<JsonNode> plain(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) <= JmhFile.MAX_BYTES
                    ? Optional.of(MAPPER.readTree(file.toFile())).filter(JsonNode::isContainerNode)
                    : Optional.empty();
        } catch (IOException notPlain) {
            return Optional.empty();
        }
    }

    public static JsonNode tree(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            boolean cutShort = e instanceof JsonEOFException
                    || !text.stripTrailing().endsWith(text.stripLeading().startsWith("{") ? "}" : "]");
            throw new IllegalArgumentException(
                    (cutShort ? "the JSON is truncated" : "not valid JSON")
                            + (e.getLocation() == null
                                    ? ""
                                    : " at line " + e.getLocation().getLineNr()) + ": "
                            + e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", ""),
                    e);
        }
    }

    static List<Sample> parse(JsonNode root) {
        if (!root.isArray()) {
            throw new IllegalArgumentException(
                    "not a JMH result file: that is a JSON list of benchmarks, as written by -rf json, or what bench saves");
        }
        List<Sample> samples = new ArrayList<>();
        for (int index = 0; index < root.size(); index++) {
            JsonNode entry = root.get(index);
            JsonNode metric = entry.path("primaryMetric");
            if (!entry.path("benchmark").isTextual() || !metric.has("score") || !metric.has("scoreUnit")) {
                throw new IllegalArgumentException("not a JMH result file: entry " + (index + 1)
                        + " lacks its benchmark, or its primaryMetric with score and scoreUnit");
            }
            samples.addAll(samples(entry, metric));
        }
        return samples;
    }

    /** Returns the benchmark as a whole, and each method if it is a group. */
    private static List<Sample> samples(JsonNode entry, JsonNode metric) {
        String unit = metric.path("scoreUnit").asText();

        Identity identity = new Identity(
                entry.path("benchmark").asText(),
                params(entry.path("params")),
                entry.path("mode").asText(Unit.of(unit).throughput() ? "thrpt" : "avgt"),
                entry.path("threads").asInt(1));
        JsonNode secondary = entry.path("secondaryMetrics");
        Map<String, Double> scores = new TreeMap<>();
        secondary.properties().stream()
                .filter(part -> Groups.mayBeMethod(part.getKey())
                        && part.getValue().path("scoreUnit").asText().equals(unit))
                .forEach(
                        part -> scores.put(part.getKey(), number(part.getValue().path("score"))));
        List<Sample> samples = new ArrayList<>(List.of(sample(identity, entry, metric, bytes(entry), false)));
        Groups.among(identity, number(metric.path("score")), scores, 0)
                .forEach((name, doubtful) ->
                        samples.add(sample(identity.method(name), entry, secondary.path(name), List.of(), doubtful)));
        return samples;
    }

    private static Sample sample(
            Identity identity, JsonNode entry, JsonNode metric, List<Double> bytes, boolean doubtful) {
        Unit unit = Unit.of(metric.path("scoreUnit").asText());
        double score = number(metric.path("score"));
        // Iterations of a single fork say nothing of how forks differ.
        double error = entry.path("forks").asInt(2) < 2 ? Double.NaN : number(metric.path("scoreError")) / score;
        double cost = unit.cost(score);
        Sample mean = new Sample(
                identity,
                cost,
                error,
                0,
                scores(metric).stream().map(fork -> unit.cost(mean(fork))).toList(),
                bytes,
                identity.mode().equals("ss")
                        ? cost
                        : Unit.durationNanos(entry.path("measurementTime").asText()),
                (entry.path("vmName").asText() + " " + entry.path("jdkVersion").asText()).strip(),
                doubtful,
                Map.of());
        return identity.mode().equals("sample") ? mean.with(percentiles(mean, metric, unit)) : mean;
    }

    private static Map<Double, Sample> percentiles(Sample mean, JsonNode metric, Unit unit) {
        List<Histogram> forks = new ArrayList<>();
        for (JsonNode fork : metric.path("rawDataHistogram")) {
            Histogram samples = new Histogram();
            fork.forEach(iteration -> iteration.forEach(
                    bin -> samples.add(number(bin.path(0)), bin.path(1).asLong())));
            forks.add(samples);
        }
        Map<Double, Sample> percentiles = new TreeMap<>();
        for (Map.Entry<String, JsonNode> given : metric.path("scorePercentiles").properties()) {
            double percent = Printed.of(given.getKey()).value();
            List<Double> byFork = forks.stream()
                    .map(fork -> unit.cost(fork.percentile(percent)))
                    .toList();
            percentiles.put(percent, mean.percentile(percent, unit.cost(number(given.getValue())), 0, byFork));
        }
        return percentiles;
    }

    /** Returns each iteration's score, by fork. In sample mode an iteration is a histogram, and its score the mean. */
    static List<List<Double>> scores(JsonNode metric) {
        List<List<Double>> forks = new ArrayList<>();
        for (JsonNode fork :
                metric.has("rawDataHistogram") ? metric.path("rawDataHistogram") : metric.path("rawData")) {
            List<Double> iterations = new ArrayList<>();
            for (JsonNode iteration : fork) {
                iterations.add(iteration.isArray() ? mean(iteration) : number(iteration));
            }
            forks.add(iterations);
        }
        return forks;
    }

    private static double mean(List<Double> scores) {
        double sum = 0;
        for (double score : scores) {
            sum += score;
        }
        return sum / scores.size();
    }

    private static double mean(JsonNode histogram) {
        double sum = 0;
        double count = 0;
        for (JsonNode bin : histogram) {
            sum += number(bin.path(0)) * number(bin.path(1));
            count += number(bin.path(1));
        }
        return sum / count;
    }

    private static List<Double> bytes(JsonNode entry) {
        for (Map.Entry<String, JsonNode> secondary :
                entry.path("secondaryMetrics").properties()) {
            if (Sample.isAllocation(secondary.getKey())) {
                List<List<Double>> forks = scores(secondary.getValue());
                // The least of a fork's iterations leaves out what was allocated while code was still being compiled.
                return (forks.isEmpty()
                                ? List.of(List.of(number(secondary.getValue().path("score"))))
                                : forks)
                        .stream()
                                .flatMap(fork -> fork.stream().filter(Double::isFinite).min(Double::compare).stream())
                                .toList();
            }
        }
        return List.of();
    }

    /** Returns the parameters in an object. */
    public static Map<String, String> params(JsonNode object) {
        Map<String, String> params = new TreeMap<>();
        object.properties()
                .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
        return params;
    }

    public static double number(JsonNode node) {
        return node.isNumber()
                ? node.doubleValue()
                : Printed.of(node.isTextual() ? node.asText() : "").value();
    }
}
