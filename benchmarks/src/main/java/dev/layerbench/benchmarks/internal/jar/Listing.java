package dev.layerbench.benchmarks.internal.jar;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One line of a jar's list of benchmarks.
 *
 * @param generatedClass the class that holds its measuring loops
 * @param mode JMH's short label, which may be "all"
 * @param methods the methods of a group; empty for a plain benchmark
 * @param leadingFlags what its {@code @Fork} puts before the user's flags
 * @param trailingFlags what it puts after them
 * @param warmups how many shots warm a single-shot benchmark up
 * @param shots how many measure it
 * @param patience how long plain JMH lets an iteration run
 */
public record Listing(
        String line,
        String name,
        String generatedClass,
        String mode,
        int threads,
        List<String> methods,
        Map<String, List<String>> params,
        Optional<String> jvm,
        List<String> leadingFlags,
        List<String> trailingFlags,
        int warmups,
        int shots,
        Duration patience) {
    /** JMH's default timeout. */
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    /** Reads a line with the JMH that wrote it: versions differ in how they encode it, and a line does not say which. */
    static Listing parse(String line, ClassLoader jmh) throws ReflectiveOperationException {
        Object entry = jmh.loadClass("org.openjdk.jmh.runner.BenchmarkListEntry")
                .getConstructor(String.class)
                .newInstance(line);
        String target = call(entry, "generatedTarget").toString();
        int group = Arrays.stream((int[]) call(entry, "getThreadGroups")).sum();
        int threads = (Integer) optional(entry, "getThreads").orElse(1);
        int wanted = threads < 0 ? Runtime.getRuntime().availableProcessors() : threads;
        Map<String, List<String>> params = new TreeMap<>();
        ((Map<?, ?>) optional(entry, "getParams").orElse(Map.of()))
                .forEach((name, values) -> params.put(name.toString(), List.of((String[]) values)));
        List<String> leading = new ArrayList<>(texts(entry, "getJvmArgsPrepend"));
        leading.addAll(texts(entry, "getJvmArgs"));
        List<String> methods = texts(entry, "getThreadGroupLabels");
        return new Listing(
                line,
                call(entry, "getUsername").toString(),
                target.substring(0, target.lastIndexOf('.')),
                call(call(entry, "getMode"), "shortLabel").toString(),
                (wanted + group - 1) / group * group,
                methods.size() > 1 ? methods : List.of(),
                params,
                optional(entry, "getJvm").map(Object::toString),
                leading,
                texts(entry, "getJvmArgsAppend"),
                (Integer) optional(entry, "getWarmupIterations").orElse(0),
                (Integer) optional(entry, "getMeasurementIterations").orElse(1),
                duration(entry, "getTimeout", TIMEOUT)
                        .plus(duration(entry, "getWarmupTime", Duration.ZERO))
                        .plus(duration(entry, "getMeasurementTime", Duration.ZERO)));
    }

    private static Object call(Object target, String getter) throws ReflectiveOperationException {
        return target.getClass().getMethod(getter).invoke(target);
    }

    /** JMH has an Optional of its own. */
    private static Optional<Object> optional(Object entry, String getter) throws ReflectiveOperationException {
        Object wrapper = call(entry, getter);
        @Nullable Object[] absent = {null};
        return Optional.ofNullable(
                wrapper.getClass().getMethod("orElse", Object.class).invoke(wrapper, absent));
    }

    private static List<String> texts(Object entry, String getter) throws ReflectiveOperationException {
        return ((Collection<?>) optional(entry, getter).orElse(List.of()))
                .stream().map(Object::toString).toList();
    }

    private static Duration duration(Object entry, String getter, Duration absent) throws ReflectiveOperationException {
        Object time = optional(entry, getter).orElse(null);
        return time == null
                ? absent
                : Duration.ofNanos((Long)
                        time.getClass().getMethod("convertTo", TimeUnit.class).invoke(time, TimeUnit.NANOSECONDS));
    }
}
