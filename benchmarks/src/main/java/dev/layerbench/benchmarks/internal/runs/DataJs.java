package dev.layerbench.benchmarks.internal.runs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhJson;
import dev.layerbench.benchmarks.internal.results.Unit;
import dev.layerbench.verification.internal.file.FileText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code data.js} of github-action-benchmark. It is an assignment of JSON, and is read as that: none of it is run. */
final class DataJs {
    /** A larger file is not decoded whole, and must be in UTF-8 as the action writes it. */
    private static final int SMALL_BYTES = 16 << 20;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();
    private static final Pattern WITH_PARAMS = Pattern.compile("(?s)(.*?) \\( (\\{.*}) \\)");
    private static final Pattern THREADS = Pattern.compile("threads: (\\d{1,5})");

    /** Early versions of the action left the parameters out, so that several results have one name. */
    private static final String POSITION_PARAM = "(position)";

    private final Path file;
    private final Consumer<String> warn;
    private final Map<List<String>, Identity> identities = new HashMap<>();
    private final Map<String, Optional<Unit>> units = new HashMap<>();
    private final Map<String, List<Run>> suites = new LinkedHashMap<>();

    private DataJs(Path file, Consumer<String> warn) {
        this.file = file;
        this.warn = warn;
    }

    static boolean isOne(Path file, String start) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".js")
                || start.contains("BENCHMARK_DATA")
                || start.matches("(?s)\\{\\s*\"(lastUpdate|repoUrl|entries)\".*");
    }

    /** Returns the runs in the order in which they were added. Where there are several suites, each stands for a JVM. */
    static List<Run> read(Path file, Consumer<String> warn) {
        DataJs data = new DataJs(file, warn);
        try (Reader text = Files.size(file) > SMALL_BYTES
                ? new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))
                : new StringReader(FileText.read(file, SMALL_BYTES))) {
            data.readSuites(text);
        } catch (JsonProcessingException e) {
            String fault = file + ": it is truncated or not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : ", at line " + e.getLocation().getLineNr());
            if (data.suites.values().stream().allMatch(List::isEmpty)) {
                throw new IllegalArgumentException(fault, e);
            }
            warn.accept("left out the end of " + fault);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": cannot be read: " + e.getMessage(), e);
        }
        if (data.suites.size() == 1) {
            return data.suites.values().iterator().next();
        }
        return data.suites.entrySet().stream()
                .flatMap(suite -> suite.getValue().stream()
                        .map(run -> run.with(run.readings().stream()
                                .map(each -> each.on(suite.getKey()))
                                .toList())))
                .sorted(Comparator.comparing(run -> Objects.requireNonNullElse(run.date(), Instant.MAX)))
                .toList();
    }

    private void readSuites(Reader text) throws IOException {
        do {
            text.mark(1);
        } while (isBeforeTheData(text.read()));
        text.reset();
        try (JsonParser json = MAPPER.createParser(text)) {
            for (json.nextToken(); json.nextToken() == JsonToken.FIELD_NAME; json.skipChildren()) {
                boolean entries = json.currentName().equals("entries");
                if (json.nextToken() == JsonToken.START_OBJECT && entries) {
                    while (json.nextToken() == JsonToken.FIELD_NAME) {
                        readSuite(json.currentName(), json);
                    }
                }
            }
        }
        if (suites.isEmpty()) {
            throw new IllegalArgumentException(
                    file
                            + ": not github-action-benchmark's data.js, which is window.BENCHMARK_DATA = {...} with \"entries\"");
        }
    }

    private static boolean isBeforeTheData(int character) {
        return character >= 0 && character != '{';
    }

    private void readSuite(String suite, JsonParser json) throws IOException {
        List<Run> runs = suites.computeIfAbsent(suite, any -> new ArrayList<>());
        if (json.nextToken() != JsonToken.START_ARRAY) {
            throw new IllegalArgumentException(file + ": the entries of '" + suite + "' are not a list");
        }
        for (int number = 1; json.nextToken() != JsonToken.END_ARRAY; number++) {
            JsonNode entry = MAPPER.readTree(json);
            String name = file + ", entry " + number + " of '" + suite + "'";
            JsonNode commit = entry.path("commit");
            List<Run.Reading> readings = readings(entry, name);
            if (readings.isEmpty()) {
                warn.accept("left out " + name + ": it holds no measurement");
            } else {
                runs.add(new Run(
                        new Commit(
                                Commit.named(commit.path("id").asText("")).id(),
                                commit.path("message").asText(""),
                                null,
                                0),
                        entry.path("date").isNumber()
                                ? Instant.ofEpochMilli(entry.path("date").asLong())
                                : Dates.parse(commit.path("timestamp").asText()).orElse(null),
                        "",
                        "",
                        false,
                        readings,
                        name));
            }
        }
    }

    private List<Run.Reading> readings(JsonNode entry, String name) {
        List<Run.Reading> readings = new ArrayList<>();
        Map<Identity, Integer> uses = new HashMap<>();
        for (JsonNode bench : entry.path("benches")) {
            Optional<Unit> unit = units.computeIfAbsent(bench.path("unit").asText(), this::unit);
            if (unit.isPresent()) {
                Identity identity = identities.computeIfAbsent(
                        List.of(
                                bench.path("name").asText(),
                                unit.get().throughput() ? "thrpt" : "avgt",
                                bench.path("extra").asText()),
                        DataJs::identity);
                int position = uses.merge(identity, 1, Integer::sum);
                double cost = unit.get().cost(JmhJson.number(bench.path("value")));
                if (cost > 0) {
                    readings.add(new Run.Reading(
                            position == 1 ? identity : positioned(identity, position),
                            "",
                            cost,
                            Double.NaN,
                            Double.NaN,
                            null));
                } else {
                    warn.accept(
                            "left out " + identity.label() + " in " + name + ": its value is not a positive number");
                }
            }
        }
        return readings;
    }

    /** The action's other tools spell JMH's units in their own ways. */
    private Optional<Unit> unit(String text) {
        try {
            return Optional.of(
                    Unit.of(text.strip().replaceFirst("/iter$", "/op").replaceFirst("^(iter|op)/", "ops/")));
        } catch (IllegalArgumentException e) {
            warn.accept(
                    "left out the results in '" + text + "' of " + file + ": that is no unit of time or throughput");
            return Optional.empty();
        }
    }

    private static Identity identity(List<String> nameModeAndExtra) {
        String name = nameModeAndExtra.get(0);
        Map<String, String> params = new TreeMap<>();
        Matcher parts = WITH_PARAMS.matcher(name);
        if (parts.matches()) {
            try {
                params.putAll(JmhJson.params(MAPPER.readTree(parts.group(2))));
                name = parts.group(1);
            } catch (JsonProcessingException partOfTheName) {
                params.clear();
            }
        }
        Matcher threads = THREADS.matcher(nameModeAndExtra.get(2));
        return new Identity(
                name, params, nameModeAndExtra.get(1), threads.find() ? Integer.parseInt(threads.group(1)) : 1);
    }

    private static Identity positioned(Identity identity, int position) {
        Map<String, String> params = new TreeMap<>(identity.params());
        params.put(POSITION_PARAM, Integer.toString(position));
        return new Identity(identity.benchmark(), params, identity.mode(), identity.threads());
    }
}
