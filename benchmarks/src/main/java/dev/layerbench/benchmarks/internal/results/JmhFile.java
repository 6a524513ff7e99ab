package dev.layerbench.benchmarks.internal.results;

import dev.layerbench.verification.internal.file.FileText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a JMH result file, JSON or CSV by its content, in any encoding that it is likely to be saved in. */
public final class JmhFile {
    public static final int MAX_BYTES = 256 << 20;

    private JmhFile() {}

    /** Returns at least one result, or throws {@link IllegalArgumentException} with the file and the cause. */
    public static Map<Identity, Sample> read(Path file) {
        String text = FileText.read(file, MAX_BYTES).replace("\uFEFF", "").replace("\u001A", "");
        try {
            if (text.isBlank()) {
                throw new IllegalArgumentException(
                        "the file is empty; JMH leaves one so when a run fails or is interrupted");
            }
            List<Sample> samples =
                    text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{")
                            ? JmhJson.parse(text)
                            : JmhCsv.parse(text);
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
            return results;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }
}
