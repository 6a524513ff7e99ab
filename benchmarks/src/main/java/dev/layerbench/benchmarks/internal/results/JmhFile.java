package dev.layerbench.benchmarks.internal.results;

import dev.layerbench.verification.internal.file.FileText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A JMH result file, whose content tells its format, in any encoding that it is likely to be saved in. */
public record JmhFile(Format format, Map<Identity, Sample> samples) {
    public static final int MAX_BYTES = 256 << 20;

    /** Byte-order marks, an end-of-file mark, a terminal's colours, and the fence of a pasted code block. */
    private static final Pattern DECORATION = Pattern.compile("(?m)[\\uFEFF\\x1A]|\\e\\[[0-9;]*[A-Za-z]|^```\\w*$");

    /** JSON has every digit and fork; the others round, and do not list forks. */
    public enum Format {
        JSON,
        CSV,
        TEXT
    }

    /** Returns at least one result, or throws {@link IllegalArgumentException} with the file and the cause. */
    public static JmhFile read(Path file) {
        String text = DECORATION.matcher(FileText.read(file, MAX_BYTES)).replaceAll("");
        try {
            if (text.isBlank()) {
                throw new IllegalArgumentException(
                        "the file is empty; JMH leaves one so when a run fails or is interrupted");
            }
            Format format = formatOf(text);
            List<Sample> samples = switch (format) {
                case JSON -> JmhJson.parse(text);
                case CSV -> JmhCsv.parse(text);
                case TEXT -> JmhText.parse(text);
            };
            if (samples.isEmpty()) {
                throw new IllegalArgumentException("the file holds no results");
            }
            Map<Identity, Sample> results = new TreeMap<>();
            for (Sample sample : samples) {
                if (results.put(sample.identity(), sample) != null) {
                    throw new IllegalArgumentException(sample.identity().label()
                            + " occurs twice with the same mode and threads; keep one run in each file");
                }
            }
            return new JmhFile(format, results);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    /** A log may start with a bracket too, as in {@code [INFO]}. */
    private static Format formatOf(String text) {
        if (JmhText.isIn(text)) {
            return Format.TEXT;
        }
        return text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{") ? Format.JSON : Format.CSV;
    }
}
