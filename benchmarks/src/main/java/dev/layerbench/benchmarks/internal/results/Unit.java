package dev.layerbench.benchmarks.internal.results;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JMH score unit, such as {@code ops/ms} or {@code us/op}. */
public record Unit(boolean throughput, double nanos) {
    private static final Map<String, Double> NANOS = Map.of(
            "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "hr", 3.6e12,
            "day", 8.64e13);

    private static final Pattern DURATION = Pattern.compile("(\\d+) ?(\\S+)");

    public static Unit of(String text) {
        boolean throughput = text.startsWith("ops/");
        Double nanos = NANOS.get(
                throughput
                        ? text.substring("ops/".length())
                        : text.substring(0, text.length() - (text.endsWith("/op") ? "/op".length() : 0)));
        if (nanos == null) {
            throw new IllegalArgumentException("'" + text + "' is not a JMH unit of time or throughput");
        }
        return new Unit(throughput, nanos);
    }

    /** Reads an iteration time such as {@code 200 ms}; anything else counts as a second. */
    static double durationNanos(String text) {
        Matcher parts = DURATION.matcher(text);
        return parts.matches() && NANOS.containsKey(parts.group(2))
                ? Double.parseDouble(parts.group(1)) * NANOS.get(parts.group(2))
                : 1e9;
    }

    public double cost(double score) {
        if (!(score > 0) || Double.isInfinite(score)) {
            return Double.NaN;
        }
        return throughput ? nanos / score : nanos * score;
    }
}
