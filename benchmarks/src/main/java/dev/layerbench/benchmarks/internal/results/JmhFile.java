package dev.layerbench.benchmarks.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.verification.internal.file.FileText;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result file of JMH or of {@code bench}, whose content tells its format, in any encoding that it is likely to be saved in. */
public record JmhFile(Format format, List<Sample> all, Origin origin) {
    public static final int MAX_BYTES = 256 << 20;

    /** No parameter of JMH can have this name. */
    private static final String JVM_PARAM = "(jvm)";

    /** Byte-order marks, an end-of-file mark, a terminal's colours, and the fence of a pasted code block. */
    private static final Pattern DECORATION = Pattern.compile("(?m)[\\uFEFF\\x1A]|\\e\\[[0-9;]*[A-Za-z]|^```\\w*$");

    private static final Pattern FEATURE = Pattern.compile("^(.* )?(1\\.)?(\\d+)\\S*$");

    /** JSON has every digit and fork; the others round, and do not list forks. */
    public enum Format {
        JSON,
        CSV,
        TEXT
    }

    /** What only {@code bench} records: the commit, and the benchmarks that failed. */
    public record Origin(Optional<Revision> revision, List<String> failures) {
        static final Origin UNKNOWN = new Origin(Optional.empty(), List.of());

        /** Returns why a benchmark has no result, if it failed. */
        public Optional<String> failureOf(Identity benchmark) {
            Map<String, String> params = new TreeMap<>(benchmark.params());
            params.remove(JVM_PARAM);
            String start = new Identity(benchmark.benchmark(), params, benchmark.mode(), 0).label() + " failed on ";
            return failures.stream()
                    .filter(failure -> failure.startsWith(start))
                    .findFirst();
        }
    }

    /** Returns at least one result, or throws {@link IllegalArgumentException} with the file and the cause. */
    public static JmhFile read(Path file) {
        return read(file, JmhFile::of, table -> table);
    }

    /** The same for a caller that reads other kinds of JSON too. */
    public static <T> T read(Path file, Function<JsonNode, T> json, Function<JmhFile, T> table) {
        Optional<JsonNode> plain = JmhJson.plain(file);
        String text = plain.isPresent()
                ? ""
                : DECORATION.matcher(FileText.read(file, MAX_BYTES)).replaceAll("");
        try {
            if (plain.isPresent()) {
                return json.apply(plain.get());
            }
            if (text.isBlank()) {
                throw new IllegalArgumentException(
                        "the file is empty; JMH leaves one so when a run fails or is interrupted");
            }
            return switch (formatOf(text)) {
                case JSON -> json.apply(JmhJson.tree(text));
                case CSV -> table.apply(new JmhFile(Format.CSV, JmhCsv.parse(text), Origin.UNKNOWN).checked());
                case TEXT -> table.apply(new JmhFile(Format.TEXT, JmhText.parse(text), Origin.UNKNOWN).checked());
            };
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    /** Reads JMH's JSON, or that of {@code bench}. */
    public static JmhFile of(JsonNode root) {
        return (BenchJson.isIn(root)
                        ? new JmhFile(Format.JSON, BenchJson.samples(root), BenchJson.origin(root))
                        : new JmhFile(Format.JSON, JmhJson.parse(root), Origin.UNKNOWN))
                .checked();
    }

    private JmhFile checked() {
        if (all.isEmpty()) {
            throw new IllegalArgumentException("the file holds no results");
        }
        Set<List<Object>> seen = new HashSet<>();
        for (Sample sample : all) {
            if (!seen.add(List.of(sample.identity(), sample.jvm()))) {
                throw new IllegalArgumentException(sample.identity().label()
                        + " occurs twice with the same mode and threads; keep one run in each file");
            }
        }
        return this;
    }

    /** Returns the feature version in a JVM's name, such as 17; the name itself if it ends in no version. */
    public static String feature(String jvm) {
        return FEATURE.matcher(jvm).replaceFirst("$3");
    }

    /** Returns the results by their identities, which must differ. */
    public Map<Identity, Sample> samples() {
        return all.stream()
                .collect(Collectors.toMap(Sample::identity, sample -> sample, (kept, same) -> kept, TreeMap::new));
    }

    /** Returns true if it has a benchmark once for each of several JVMs. */
    public boolean spansJvms() {
        return samples().size() < all.size();
    }

    /** Returns its JVMs, each by its feature version; or by its whole name, if two have the same. */
    public Map<String, String> jvms() {
        List<String> jvms = all.stream().map(Sample::jvm).distinct().toList();
        boolean distinct = jvms.stream().map(JmhFile::feature).distinct().count() == jvms.size();
        return jvms.stream().collect(Collectors.toMap(jvm -> jvm, jvm -> distinct ? feature(jvm) : jvm));
    }

    /** Returns the results of some JVMs, each with its JVM as one more parameter. */
    public JmhFile onJvms(Set<String> kept) {
        Map<String, String> jvms = jvms();
        return map(all.stream().filter(sample -> kept.contains(jvms.get(sample.jvm()))), sample -> {
            Identity identity = sample.identity();
            Map<String, String> params = new TreeMap<>(identity.params());
            params.put(JVM_PARAM, Objects.requireNonNull(jvms.get(sample.jvm())));
            return new Identity(identity.benchmark(), params, identity.mode(), identity.threads());
        });
    }

    /** Returns the file with some benchmarks under other names. One whose name another takes is left out. */
    public JmhFile renamed(Map<String, String> names) {
        Function<Sample, String> whole =
                sample -> Identity.whole(sample.identity().benchmark());
        return map(
                all.stream()
                        .filter(sample ->
                                names.containsKey(whole.apply(sample)) || !names.containsValue(whole.apply(sample))),
                sample -> {
                    String name = whole.apply(sample);
                    return sample.identity().within(names.getOrDefault(name, name));
                });
    }

    private JmhFile map(Stream<Sample> samples, Function<Sample, Identity> identity) {
        return new JmhFile(
                format,
                samples.map(sample -> sample.named(identity.apply(sample))).toList(),
                origin);
    }

    /** A log may start with a bracket too, as in {@code [INFO]}. */
    private static Format formatOf(String text) {
        if (JmhText.isIn(text)) {
            return Format.TEXT;
        }
        return text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{") ? Format.JSON : Format.CSV;
    }
}
