package dev.layerbench.benchmarks.internal.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run as a store holds it: history store format 1. Later releases may add fields, and must read all that this writes. */
final class RunJson {
    static final String KIND = "run";
    private static final int FORMAT = 1;

    private RunJson() {}

    /** Returns the file's text, with a line for each benchmark. */
    static String text(Run run) {
        ObjectNode head = JsonNodeFactory.instance
                .objectNode()
                .put("format", FORMAT)
                .put("kind", KIND)
                .put("product", "layerbench")
                .put("commit", run.commit().id())
                .put("message", run.commit().message())
                .put("commitDate", Objects.toString(run.commit().date(), null))
                .put("depth", run.commit().depth())
                .put("dirty", run.dirty())
                .put("baseline", run.baseline().isEmpty() ? null : run.baseline())
                .put("date", Objects.toString(run.date(), null))
                .put("cpu", run.cpu());
        return head.properties().stream()
                        .map(field -> "  \"" + field.getKey() + "\": " + field.getValue() + ",\n")
                        .collect(Collectors.joining("", "{\n", ""))
                + run.readings().stream()
                        .map(reading -> "    " + node(reading))
                        .collect(Collectors.joining(",\n", "  \"results\": [\n", "\n  ]\n}\n"));
    }

    private static ObjectNode node(Run.Reading reading) {
        Identity identity = reading.identity();
        ObjectNode node = JsonNodeFactory.instance.objectNode().put("benchmark", identity.benchmark());
        identity.params().forEach(node.putObject("params")::put);
        node.put("mode", identity.mode()).put("threads", identity.threads()).put("jvm", reading.jvm());
        ObjDoubleConsumer<String> number = (name, value) -> {
            if (Double.isFinite(value)) {
                node.put(name, value);
            }
        };
        number.accept("nsPerOp", reading.cost());
        number.accept("bytesPerOp", reading.bytes());
        number.accept("foreignBytesPerOp", Double.isFinite(reading.bytes()) ? reading.foreignBytes() : Double.NaN);
        if (reading.ratio() != null) {
            number.accept("slowdown", reading.ratio().slowdown());
            number.accept("low", reading.ratio().low());
            number.accept("high", reading.ratio().high());
            node.put("forks", reading.ratio().forks());
        }
        return node;
    }

    static Run read(JsonNode root, String name) {
        if (root.path("format").asDouble() != FORMAT) {
            throw new IllegalArgumentException(
                    "its format is " + root.path("format") + ", and this release reads format " + FORMAT);
        }
        if (root.path("commit").asText("").isBlank() || !root.path("results").isArray()) {
            throw new IllegalArgumentException("it lacks its commit or its results");
        }
        List<Run.Reading> readings = new ArrayList<>();
        for (JsonNode result : root.path("results")) {
            Run.Reading reading = new Run.Reading(
                    identity(result),
                    result.path("jvm").asText(""),
                    number(result, "nsPerOp"),
                    number(result, "bytesPerOp"),
                    number(result, "foreignBytesPerOp"),
                    ratio(result));
            if (!(reading.cost() > 0) && reading.ratio() == null) {
                throw new IllegalArgumentException(reading.identity().label() + " lacks a positive nsPerOp");
            }
            readings.add(reading);
        }
        Commit commit = new Commit(
                root.path("commit").asText(),
                root.path("message").asText(""),
                date(root, "commitDate"),
                root.path("depth").asLong());
        return new Run(
                commit,
                date(root, "date"),
                root.path("cpu").asText(""),
                root.path("baseline").asText(""),
                root.path("dirty").asBoolean(),
                readings,
                name);
    }

    private static @Nullable Instant date(JsonNode root, String field) {
        return root.hasNonNull(field)
                ? Dates.parse(root.path(field).asText())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "its " + field + " is " + root.path(field) + ", which is no date"))
                : null;
    }

    private static double number(JsonNode result, String field) {
        if (!result.hasNonNull(field)) {
            return Double.NaN;
        }
        double value = JmhJson.number(result.get(field));
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(
                    "a result's " + field + " is " + result.get(field) + ", which is no measurement");
        }
        return value;
    }

    static Identity identity(JsonNode result) {
        if (!result.path("benchmark").isTextual()) {
            throw new IllegalArgumentException("a result lacks its benchmark");
        }

        return new Identity(
                result.path("benchmark").asText(),
                JmhJson.params(result.path("params")),
                result.path("mode").asText("avgt"),
                Math.max(1, result.path("threads").asInt(1)));
    }

    /** A ratio with no interval comes from too few forks to be built on. */
    static Run.@Nullable Ratio ratio(JsonNode result) {
        Run.Ratio ratio = new Run.Ratio(
                number(result, "slowdown"),
                number(result, "low"),
                number(result, "high"),
                result.path("forks").asInt());
        return ratio.slowdown() > 0 && ratio.low() > 0 && ratio.high() >= ratio.low() ? ratio : null;
    }
}
