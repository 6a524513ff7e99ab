package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.profile.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Each method's time on both sides, and how sure it is which one grew most. */
final class MethodTimes {
    private static final int MOST_METHODS = 10;
    private static final double LEAST_SHARE = 0.02;

    /** Forks differ by more than their samples' own scatter, so a growth must exceed that this many times. */
    private static final double ERRORS = 4;

    private final Map<Stack, Double> after;
    private final Map<String, Double> old = new HashMap<>();
    private final Map<String, Double> now = new HashMap<>();

    /** For each method, the growth by where under it the time is spent. */
    private final Map<String, Map<String, Double>> places = new HashMap<>();

    private final double oldSample;
    private final double newSample;

    /** Takes each side's nanoseconds by stack, and the count of samples that they rest on. */
    MethodTimes(Map<Stack, Double> before, int oldSamples, Map<Stack, Double> after, int newSamples) {
        this.after = after;
        oldSample = TimeSamples.sum(before) / Math.max(1, oldSamples);
        newSample = TimeSamples.sum(after) / Math.max(1, newSamples);
        before.forEach((stack, nanos) -> {
            old.merge(stack.owner(), nanos, Double::sum);
            place(stack.owner(), stack.callee(), -nanos);
        });
        after.forEach((stack, nanos) -> {
            now.merge(stack.owner(), nanos, Double::sum);
            place(stack.owner(), stack.callee(), nanos);
        });
        chargeNewCallers(before.keySet().stream()
                .flatMap(stack -> stack.methods().stream())
                .collect(Collectors.toSet()));
    }

    private void place(String method, String under, double nanos) {
        places.computeIfAbsent(method, any -> new TreeMap<>()).merge(under, nanos, Double::sum);
    }

    /** An old helper that grew because a new method calls it is not the cause. Only growth moves, so a renamed caller gets none. */
    private void chargeNewCallers(Set<String> known) {
        Map<String, Map<String, Double>> byHelper = new TreeMap<>();
        after.forEach((stack, nanos) -> stack.toOwner().stream()
                .filter(method -> known.contains(stack.owner()) && !known.contains(method) && !Stack.isPlatform(method))
                .reduce((outer, inner) -> inner)
                .ifPresent(caller -> byHelper.computeIfAbsent(stack.owner(), any -> new TreeMap<>())
                        .merge(caller, nanos, Double::sum)));
        Map<String, Double> growths =
                byHelper.keySet().stream().collect(Collectors.toMap(helper -> helper, this::growth));
        byHelper.forEach((helper, callers) -> {
            double share = Math.max(0, Math.min(1, growths.getOrDefault(helper, 0.0) / TimeSamples.sum(callers)));
            callers.forEach((caller, nanos) -> {
                now.merge(helper, -share * nanos, Double::sum);
                now.merge(caller, share * nanos, Double::sum);
                place(caller, helper, share * nanos);
            });
        });
    }

    private double growth(String method) {
        return now.getOrDefault(method, 0.0) - old.getOrDefault(method, 0.0);
    }

    private double error(String method) {
        return Math.sqrt(
                old.getOrDefault(method, 0.0) * oldSample + Math.max(0, now.getOrDefault(method, 0.0)) * newSample);
    }

    /** Returns the methods whose growth is more than chance, the greatest first. */
    List<Profile.Method> grown(Predicate<String> changed) {
        double greatest = now.keySet().stream().mapToDouble(this::growth).max().orElse(0);
        return now.keySet().stream()
                .filter(method -> growth(method) > Math.max(ERRORS * error(method), LEAST_SHARE * greatest))
                .sorted(Comparator.<String>comparingDouble(method -> -growth(method))
                        .thenComparing(method -> method))
                .limit(MOST_METHODS)
                .map(method -> new Profile.Method(
                        method,
                        old.getOrDefault(method, 0.0),
                        now.getOrDefault(method, 0.0),
                        !Stack.isPlatform(method) && changed.test(method),
                        places.getOrDefault(method, Map.of()).entrySet().stream()
                                .filter(place ->
                                        !place.getKey().equals(method) && place.getValue() > growth(method) / 2)
                                .max(Map.Entry.comparingByValue())
                                .map(Map.Entry::getKey)
                                .orElse(null)))
                .toList();
    }

    /** Returns why the first of the {@link #grown} methods may not be the cause. */
    List<String> doubts(List<Profile.Method> grown) {
        if (grown.isEmpty()) {
            return List.of(
                    "no method's growth stands out from the scatter of the samples; a longer --measure takes more of them");
        }
        List<String> doubts = new ArrayList<>();
        String first = grown.get(0).name();
        if (grown.size() > 1) {
            String second = grown.get(1).name();
            if (growth(first) - growth(second) < ERRORS * Math.hypot(error(first), error(second))) {
                doubts.add("there are too few samples to rank " + Identity.shortName(first) + " above "
                        + Identity.shortName(second));
            }
        }
        boolean fused = after.keySet().stream()
                .anyMatch(stack -> stack.fused() && stack.toOwner().contains(first));
        if (!grown.get(0).changed() && (fused || first.equals(Stack.JMH_LOOP))) {
            doubts.add("the code of " + Identity.shortName(first)
                    + " has not changed, and it is compiled together with other methods;"
                    + " inlining may have put their time there, unless it is called more often or on other data");
        }
        return doubts;
    }
}
