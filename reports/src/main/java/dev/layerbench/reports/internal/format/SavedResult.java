package dev.layerbench.reports.internal.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.reports.Provenance;
import dev.layerbench.reports.internal.Kind;
import dev.layerbench.verification.internal.file.FileText;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** A result read back from its JSON. Fields that it lacks are shown as not recorded, and unknown ones are passed over. */
public record SavedResult(Kind<?> kind, Object result, Provenance provenance) {
    public static final int MAX_BYTES = 256 << 20;

    public static SavedResult read(Path file) {
        String text =
                FileText.read(file, MAX_BYTES).replaceFirst("^\uFEFF+", "").replace("\u001A", "");
        try {
            return parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    private static SavedResult parse(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("the file is empty");
        }
        JsonNode root;
        try {
            root = Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "not valid JSON, or truncated"
                            + (e.getLocation() == null
                                    ? ""
                                    : ", at line " + e.getLocation().getLineNr())
                            + "; save a result with --format json or --out",
                    e);
        }
        Kind<?> kind = kindOf(root);
        for (String field : kind.required()) {
            if (!root.hasNonNull(field)) {
                throw new IllegalArgumentException("this " + kind.name() + " result lacks its '" + field + "'");
            }
        }
        dropMethodsInWords(root);
        JsonNode machine = root.path("machine");
        Provenance provenance = new Provenance(
                root.path("command").asText(""),
                root.path("version").asText(""),
                new Machine(
                        machine.path("cpu").asText(""),
                        machine.path("cores").asInt(),
                        machine.path("os").asText(""),
                        machine.path("java").asText("")));
        try {
            return new SavedResult(kind, Json.MAPPER.treeToValue(root, kind.type()), provenance);
        } catch (JsonProcessingException e) {
            String where = e instanceof JsonMappingException mapping
                    ? mapping.getPath().stream()
                            .map(step -> step.getFieldName() != null
                                    ? "." + step.getFieldName()
                                    : "[" + step.getIndex() + "]")
                            .collect(Collectors.joining())
                    : "";
            throw new IllegalArgumentException(
                    "the value of '" + where.replaceFirst("^\\.", "") + "' is not what schema 1 has there", e);
        }
    }

    /** A table's or a solution's method that is free text cannot be taken apart, and is no reason to refuse the numbers. */
    private static void dropMethodsInWords(JsonNode node) {
        if ((node.path("rows").isArray() || node.path("nodes").isObject())
                && !node.path("method").has("mesh")) {
            ((ObjectNode) node).remove("method");
        }
        node.forEach(SavedResult::dropMethodsInWords);
    }

    private static Kind<?> kindOf(JsonNode root) {
        if (root.path(0).has("primaryMetric")) {
            throw new IllegalArgumentException(
                    "this is JMH's own JSON; compare reads it, and report reads what compare or bench saves");
        }
        if (!root.has("schema")) {
            throw new IllegalArgumentException("not a layerbench result: it has no \"schema\"");
        }
        if (root.path("schema").asDouble() != Json.SCHEMA) {
            throw new IllegalArgumentException(
                    "its schema is " + root.path("schema") + ", and this release reads schema " + Json.SCHEMA);
        }
        return Kind.ALL.stream()
                .filter(kind -> kind.name().equals(root.path("kind").asText()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "its kind is '" + root.path("kind").asText() + "'; the kinds are "
                                + Kind.ALL.stream().map(Kind::name).collect(Collectors.joining(", "))));
    }
}
