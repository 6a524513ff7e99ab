package dev.layerbench.benchmarks.internal.results;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JMH score unit, such as {@code ops/ms} or {@code us/op}. */
record Unit(boolean throughput, double nanos) {
    private static final Map<String, Double> NANOS = Map.of(
            "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "hr", 3.6e12,
            "day", 8.64e13);

    static Unit of(String text) {
        boolean throughput = text.startsWith("ops/");
        Double nanos = NANOS.get(throughput ? text.substring("ops/".length()) : text.replaceFirst("/op$", ""));
        if (nanos == null) {
            throw new IllegalArgumentException("'" + text + "' is not a JMH unit of time or throughput");
        }
        return new Unit(throughput, nanos);
    }

    /** Reads an iteration time such as {@code 200 ms}; anything else counts as a second. */
    static double durationNanos(String text) {
        Matcher parts = Pattern.compile("(\\d+) ?(\\S+)").matcher(text);
        return parts.matches() && NANOS.containsKey(parts.group(2))
                ? Double.parseDouble(parts.group(1)) * NANOS.get(parts.group(2))
                : 1e9;
    }

    double cost(double score) {
        if (!(score > 0) || Double.isInfinite(score)) {
            return Double.NaN;
        }
        return throughput ? nanos / score : nanos * score;
    }

    /** Reads a number as JMH or a spreadsheet writes it, in any locale. */
    static double number(String raw) {
        String text = raw.replaceAll("[\\s\\p{Zs}'’]", "").replace('−', '-');
        if (text.isEmpty() || text.equalsIgnoreCase("NaN") || text.equals("\uFFFD")) {
            return Double.NaN;
        }
        if (text.matches("(?i)[-+]?(inf|infinity|∞)")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        // Where both marks occur, the last is the decimal one and the other groups thousands.
        boolean comma = text.lastIndexOf(',') > text.lastIndexOf('.');
        String plain = comma ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
        if (!plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            throw new IllegalArgumentException("'" + raw + "' is not a number");
        }
        return Double.parseDouble(plain);
    }
}
