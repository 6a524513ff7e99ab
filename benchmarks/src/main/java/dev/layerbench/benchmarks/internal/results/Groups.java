package dev.layerbench.benchmarks.internal.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the methods of a group among a benchmark's secondary results. A file does not mark them, and an
 * {@code @AuxCounters} counter has the same unit. But each method has a thread, and together they make up the score.
 */
final class Groups {
    /** Subsets of more are not searched. */
    private static final int MOST_CANDIDATES = 16;

    /** Far below the share of operations by which counters miss the score, as they also count before the clock starts. */
    private static final double SUMMING_ERROR = 1e-11;

    private static final Pattern IDENTIFIER =
            Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");

    private Groups() {}

    /** Profilers and percentiles have dots or other marks in their names. */
    static boolean mayBeMethod(String label) {
        return IDENTIFIER.matcher(label).matches();
    }

    /**
     * Returns the secondary results to be judged, each with whether it is doubtful.
     *
     * @param scores those with a method's name and the unit of the whole
     * @param rounding by how much the file may have rounded a score
     */
    static Map<String, Boolean> among(Identity whole, double score, Map<String, Double> scores, double rounding) {
        int threads = whole.threads() > 0 ? whole.threads() : Integer.MAX_VALUE;
        if (scores.size() < 2 || threads < 2) {
            return Map.of();
        }
        Set<String> methods = methods(whole.mode(), threads, score, new TreeMap<>(scores), rounding);
        return (methods.isEmpty() ? scores.keySet() : methods)
                .stream().collect(Collectors.toMap(label -> label, label -> methods.isEmpty()));
    }

    private static Set<String> methods(
            String mode, int threads, double score, Map<String, Double> scores, double rounding) {
        boolean adds = mode.equals("thrpt");
        boolean hasNoCounters = !adds && !mode.equals("avgt");
        // Times are averaged over threads, in shares that the file does not give.
        boolean isAMean = !adds
                && scores.size() <= threads
                && Collections.min(scores.values()) <= score + 2 * rounding
                && Collections.max(scores.values()) >= score - 2 * rounding;
        if (hasNoCounters || isAMean) {
            return scores.keySet();
        }
        List<String> labels = List.copyOf(scores.keySet());
        for (int subset = (1 << Math.min(labels.size(), MOST_CANDIDATES)) - 1; subset > 0; subset--) {
            int members = subset;
            int count = Integer.bitCount(subset);
            Set<String> chosen = IntStream.range(0, Math.min(labels.size(), MOST_CANDIDATES))
                    .filter(index -> (members >> index & 1) == 1)
                    .mapToObj(labels::get)
                    .collect(Collectors.toSet());
            double sum = chosen.stream()
                    .mapToDouble(label -> scores.getOrDefault(label, Double.NaN))
                    .sum();
            if (count >= 2
                    && count <= threads
                    && Math.abs(sum / (adds ? 1 : count) - score) <= SUMMING_ERROR * score + (count + 1) * rounding) {
                return chosen;
            }
        }
        return Set.of();
    }
}
