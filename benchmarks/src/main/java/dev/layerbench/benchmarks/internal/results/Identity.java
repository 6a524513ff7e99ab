package dev.layerbench.benchmarks.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What makes two results the same benchmark. */
public record Identity(String benchmark, Map<String, String> params, String mode, int threads)
        implements Comparable<Identity> {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    public Identity {
        params = Collections.unmodifiableMap(new TreeMap<>(params));
    }

    /** Returns a name without its package. */
    public static String shortName(String benchmark) {
        int method = benchmark.lastIndexOf('.');
        return benchmark.substring(benchmark.lastIndexOf('.', method - 1) + 1);
    }

    public Identity withThreads(int other) {
        return new Identity(benchmark, params, mode, other);
    }

    public String label() {
        return shortName(benchmark) + (params.isEmpty() ? "" : " " + params);
    }

    /** Orders by name and then by parameters, with numbers in the order of their values. */
    @Override
    public int compareTo(Identity other) {
        return Comparator.comparing(Identity::benchmark)
                .thenComparing(Identity::paddedParams)
                .thenComparing(identity -> identity.params.toString())
                .thenComparing(Identity::mode)
                .thenComparingInt(Identity::threads)
                .compare(this, other);
    }

    private String paddedParams() {
        return DIGITS.matcher(params.toString())
                .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
    }
}
