package dev.layerbench.benchmarks.internal.results;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What makes two results the same benchmark.
 *
 * @param threads 0 if the file does not say
 */
public record Identity(String benchmark, Map<String, String> params, String mode, int threads)
        implements Comparable<Identity> {
    public Identity {
        params = Collections.unmodifiableMap(new TreeMap<>(params));
    }

    /** Returns a name without its package. */
    public static String shortName(String benchmark) {
        int method = whole(benchmark).lastIndexOf('.');
        return benchmark.substring(benchmark.lastIndexOf('.', method - 1) + 1);
    }

    /** Returns true if JMH's table may print a name so: with its first packages left out, or cut to their initials. */
    static boolean mayAbbreviate(String printed, String full) {
        String[] few = printed.split("\\.", -1);
        String[] all = full.split("\\.", -1);
        int skipped = all.length - few.length;
        for (int index = 0; skipped >= 0 && index < few.length; index++) {
            String part = all[skipped + index];
            boolean initial = few[index].length() == 1 && index < few.length - 2 && part.startsWith(few[index]);
            if (!initial && !part.equals(few[index])) {
                return false;
            }
        }
        return skipped >= 0;
    }

    /** Returns one method of this group, named as JMH names it. */
    public Identity method(String name) {
        return new Identity(benchmark + ":" + name, params, mode, threads);
    }

    /** Returns a percentile of this one's times, named as JMH names it. */
    public Identity percentile(double percent) {
        BigDecimal share = BigDecimal.valueOf(percent).movePointLeft(2).stripTrailingZeros();
        return method("p" + share.setScale(Math.max(2, share.scale())).toPlainString());
    }

    public Identity renamed(String name) {
        return new Identity(name, params, mode, threads);
    }

    /** Returns this one under another benchmark's name, with the method of a group or the percentile that it ends in. */
    public Identity within(String name) {
        return renamed(name + benchmark.substring(whole(benchmark).length()));
    }

    /** Returns a name without the method of a group, or the percentile, that it may end in. */
    public static String whole(String benchmark) {
        int colon = benchmark.indexOf(':');
        return colon < 0 ? benchmark : benchmark.substring(0, colon);
    }

    /** Returns this one's parameters, mode and threads where they are not another's, as in {@code threads=4}. */
    public List<String> differencesFrom(Identity other) {
        List<String> differences = new ArrayList<>();
        params.entrySet().stream()
                .filter(param -> !other.params.entrySet().contains(param))
                .forEach(param -> differences.add(param.getKey() + "=" + param.getValue()));
        other.params.keySet().stream()
                .filter(name -> !params.containsKey(name))
                .forEach(name -> differences.add("no parameter " + name));
        if (!mode.equals(other.mode)) {
            differences.add("mode=" + mode);
        }
        if (threads != other.threads && Math.min(threads, other.threads) > 0) {
            differences.add("threads=" + threads);
        }
        return differences;
    }

    public String label() {
        return shortName(benchmark) + (params.isEmpty() ? "" : " " + params);
    }

    /** Orders by name and then by parameters, with numbers in the order of their values. */
    @Override
    public int compareTo(Identity other) {
        return Comparator.comparing(Identity::benchmark)
                .thenComparing(identity -> NaturalOrder.key(identity.params.toString()))
                .thenComparing(identity -> identity.params.toString())
                .thenComparing(Identity::mode)
                .thenComparingInt(Identity::threads)
                .compare(this, other);
    }
}
