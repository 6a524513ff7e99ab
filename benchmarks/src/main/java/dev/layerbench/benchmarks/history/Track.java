package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Renames;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One benchmark's readings through the runs, under all the names that it has had.
 *
 * @param jvm its version, if each JVM has a track of its own
 */
record Track(List<Point> points, @Nullable String jvm) {
    /** A name that has been gone for more runs than this was removed, and not renamed. */
    private static final int LONGEST_GAP = 10;

    /** Two names are of one benchmark if so many runs of each cost the same, within this factor. */
    private static final int COMPARED_RUNS = 3;

    private static final double SAME_COST = 1.05;

    record Point(int run, Run.Reading reading) {}

    Identity identity() {
        return points.get(points.size() - 1).reading.identity();
    }

    List<String> formerNames() {
        return points.stream()
                .map(point -> point.reading.identity().benchmark())
                .distinct()
                .filter(name -> !name.equals(identity().benchmark()))
                .toList();
    }

    Track where(Predicate<Point> kept) {
        return new Track(points.stream().filter(kept).toList(), jvm);
    }

    /** Returns the tracks of some runs, by name. {@code commits} has a number for each run's commit. */
    static List<Track> all(List<Run> runs, int[] commits, Map<String, String> renames, Consumer<String> warn) {
        Map<Identity, List<Point>> byIdentity = new HashMap<>();
        for (int index = 0; index < runs.size(); index++) {
            for (Run.Reading reading : runs.get(index).readings()) {
                byIdentity
                        .computeIfAbsent(reading.identity(), any -> new ArrayList<>())
                        .add(new Point(index, reading));
            }
        }
        joinRenamed(byIdentity, commits, renames, warn);
        return new TreeMap<>(byIdentity)
                .values().stream().flatMap(points -> byJvm(points, commits)).toList();
    }

    /** A change on one JVM alone would drown among the others' runs. */
    private static Stream<Track> byJvm(List<Point> points, int[] commits) {
        Map<String, String> features = new HashMap<>();
        Function<Point, String> feature = point -> features.computeIfAbsent(point.reading.jvm(), JmhFile::feature);
        Map<Integer, Set<String>> byCommit = points.stream()
                .collect(Collectors.groupingBy(
                        point -> commits[point.run], Collectors.mapping(feature, Collectors.toSet())));
        return 2 * byCommit.values().stream().filter(jvms -> jvms.size() > 1).count() > byCommit.size()
                ? points.stream()
                        .collect(Collectors.groupingBy(feature, TreeMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(each -> new Track(each.getValue(), each.getKey()))
                : Stream.of(new Track(points, null));
    }

    private static void joinRenamed(
            Map<Identity, List<Point>> byIdentity, int[] commits, Map<String, String> stated, Consumer<String> warn) {
        Map<String, List<Identity>> byName = byIdentity.keySet().stream()
                .collect(Collectors.groupingBy(
                        identity -> Identity.whole(identity.benchmark()), HashMap::new, Collectors.toList()));
        Map<String, IntSummaryStatistics> spans = new HashMap<>();
        byName.forEach((name, cases) -> spans.put(
                name,
                cases.stream()
                        .flatMap(identity -> byIdentity.getOrDefault(identity, List.of()).stream())
                        .mapToInt(point -> commits[point.run])
                        .summaryStatistics()));
        Set<String> unused = new TreeSet<>(stated.keySet());
        Map<Integer, List<String>> arrivals = spans.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> Objects.requireNonNull(spans.get(name)).getMin(), TreeMap::new, Collectors.toList()));
        arrivals.forEach((commit, arrived) -> {
            List<String> gone = spans.entrySet().stream()
                    .filter(span ->
                            span.getValue().getMax() < commit && span.getValue().getMax() >= commit - LONGEST_GAP)
                    .map(Map.Entry::getKey)
                    .toList();
            BiPredicate<String, String> costsTheSame = (old, now) -> sharesClassOrMethod(old, now)
                    && byName.getOrDefault(old, List.of()).stream()
                            .allMatch(identity -> costsTheSame(
                                    byIdentity.getOrDefault(identity, List.of()),
                                    byIdentity.getOrDefault(identity.within(now), List.of())));
            Renames.of(shapes(gone, byName), shapes(arrived, byName), stated, costsTheSame, ignored -> {})
                    .forEach((old, now) -> {
                        unused.removeIf(part -> ("." + old + ".").contains("." + part + "."));
                        spans.remove(old);
                        for (Identity identity : byName.getOrDefault(old, List.of())) {
                            Identity latest = identity.within(now);
                            if (!byIdentity.containsKey(latest)) {
                                Objects.requireNonNull(byName.get(now)).add(latest);
                            }
                            byIdentity
                                    .computeIfAbsent(latest, any -> new ArrayList<>())
                                    .addAll(0, Objects.requireNonNull(byIdentity.remove(identity)));
                        }
                    });
        });
        unused.forEach(old -> warn.accept(
                "--rename " + old + "=" + stated.get(old) + " pairs nothing: the first name must end within "
                        + LONGEST_GAP + " commits before the second begins"));
    }

    private static boolean sharesClassOrMethod(String old, String now) {
        return Renames.method(old).equals(Renames.method(now))
                || Renames.owner(old).equals(Renames.owner(now));
    }

    private static boolean costsTheSame(List<Point> before, List<Point> after) {
        ToDoubleFunction<Stream<Point>> cost = points -> Ratios.median(
                points.limit(COMPARED_RUNS).map(point -> point.reading.cost()).toList());
        double ratio = cost.applyAsDouble(after.stream())
                / cost.applyAsDouble(before.stream().skip(Math.max(0, before.size() - COMPARED_RUNS)));
        return ratio < SAME_COST && 1 / ratio < SAME_COST;
    }

    private static Map<String, Set<String>> shapes(List<String> names, Map<String, List<Identity>> byName) {
        return names.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> byName.getOrDefault(name, List.of()).stream()
                                .map(identity -> Renames.shape(
                                        identity.mode(), identity.params().keySet()))
                                .collect(Collectors.toSet())));
    }
}
