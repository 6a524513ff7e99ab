package dev.layerbench.benchmarks.internal.profile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where one side of a benchmark ran, and where it waited. */
final class TimeSamples {
    private static final String RUNNING = "jdk.ExecutionSample";
    private static final String NATIVE = "jdk.NativeMethodSample";
    private static final List<String> WAITS =
            List.of("jdk.ThreadSleep", "jdk.ThreadPark", "jdk.JavaMonitorEnter", "jdk.JavaMonitorWait");

    /** If other threads have more of the samples than this, the benchmark waits for them, and their work is the cause. */
    private static final double DELEGATED = 0.2;

    private final Map<Stack, Double> running = new HashMap<>();
    private final Map<Stack, Double> waiting = new HashMap<>();
    private double nanos;
    private int events;

    static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        for (String sample : List.of(RUNNING, NATIVE)) {
            settings.putAll(Map.of(sample + "#enabled", "true", sample + "#period", "1 ms"));
        }
        for (String wait : WAITS) {
            settings.putAll(
                    Map.of(wait + "#enabled", "true", wait + "#threshold", "10 us", wait + "#stackTrace", "true"));
        }
        return settings;
    }

    /** Adds a recording, over which the measuring threads together spent so long. */
    void add(Path file, String only, double threadNanos) {
        nanos += threadNanos;
        Events.read(file, only, (event, stack) -> {
            String type = event.getEventType().getName();
            // Other threads wait, in Java or in native code, because they are idle.
            if (type.equals(RUNNING) || (type.equals(NATIVE) && stack.inLoop())) {
                running.merge(stack, 1.0, Double::sum);
                events++;
            } else if (WAITS.contains(type) && stack.inLoop()) {
                waiting.merge(stack, (double) event.getDuration().toNanos(), Double::sum);
                events++;
            }
        });
    }

    int count() {
        return events;
    }

    /** Returns the samples for each nanosecond that was no wait. The recorder loses those that fall inside the JVM's own code. */
    double rate() {
        return sum(running) / (nanos * (1 - waitingShare()));
    }

    double waitingShare() {
        double elsewhere = running.entrySet().stream()
                .filter(each -> !each.getKey().inLoop())
                .mapToDouble(Map.Entry::getValue)
                .sum();
        return elsewhere > DELEGATED * sum(running) ? 0 : Math.min(1, sum(waiting) / nanos);
    }

    /** Divides an operation's cost among the stacks. Of the time that it runs, only the share {@code seen} is given out. */
    Map<Stack, Double> divide(double cost, double seen) {
        double waited = waitingShare();
        double perSample = cost * (1 - waited) * seen / sum(running);
        double perNano = cost * waited / sum(waiting);
        Map<Stack, Double> times = new HashMap<>();
        running.forEach((stack, count) -> times.merge(stack, count * perSample, Double::sum));
        waiting.forEach((stack, length) -> times.merge(stack, length * perNano, Double::sum));
        return times;
    }

    static double sum(Map<?, Double> values) {
        return values.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
