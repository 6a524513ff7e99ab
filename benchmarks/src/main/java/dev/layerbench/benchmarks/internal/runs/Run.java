package dev.layerbench.benchmarks.internal.runs;

import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Identity;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One result file, with where it came from.
 *
 * @param date when it was measured, or null
 * @param cpu empty if it is not known
 * @param baseline the commit that its ratios are against; empty if it has none
 * @param dirty whether it had changes that were not committed
 * @param name its file, for messages
 */
public record Run(
        Commit commit,
        @Nullable Instant date,
        String cpu,
        String baseline,
        boolean dirty,
        List<Reading> readings,
        String name) {
    private static final int DIGEST_DIGITS = 16;

    /**
     * One benchmark's numbers.
     *
     * @param jvm empty if it is not known
     * @param bytes for each operation, or NaN
     * @param foreignBytes how many of those may be JMH's own
     * @param ratio the gate's, or null
     */
    public record Reading(
            Identity identity,
            String jvm,
            double cost,
            double bytes,
            double foreignBytes,
            @Nullable Ratio ratio) {
        Reading on(String otherJvm) {
            return new Reading(identity, otherJvm, cost, bytes, foreignBytes, ratio);
        }
    }

    /** The cost over the baseline's, from so many pairs of forks. */
    public record Ratio(double slowdown, double low, double high, int forks) {}

    public Run of(Commit other) {
        return new Run(other, date, cpu, baseline, dirty, readings, name);
    }

    public Run on(@Nullable Instant otherDate, String otherCpu) {
        return new Run(commit, otherDate, otherCpu, baseline, dirty, readings, name);
    }

    Run with(List<Reading> others) {
        return new Run(commit, date, cpu, baseline, dirty, others, name);
    }

    /**
     * Returns a digest of the measurements alone, which names the run in a store and must never change. A cost counts as a float, so
     * that JMH's file and bench's of one run agree.
     */
    public String digest() {
        String text = readings.stream()
                .map(each -> each.identity.benchmark() + each.identity.params() + each.identity.mode()
                        + each.identity.threads() + " " + Float.floatToIntBits((float) each.cost)
                        + (each.ratio == null ? "" : " " + Float.floatToIntBits((float) each.ratio.slowdown)))
                .sorted()
                .collect(Collectors.joining("\n"));
        return digestOf(text);
    }

    static String digestOf(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)))
                    .substring(0, DIGEST_DIGITS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
