package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.internal.changes.Analysis;
import dev.layerbench.benchmarks.internal.changes.Chain;
import dev.layerbench.benchmarks.internal.changes.Robust;
import dev.layerbench.benchmarks.internal.changes.Sensitivity;
import dev.layerbench.benchmarks.internal.changes.Signal;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One metric of a track, analysed.
 *
 * @param environments the names of the signal's
 * @param shift what was added to each value before its logarithm was taken
 */
record Trace(
        Track track,
        History.Metric metric,
        boolean chained,
        Signal signal,
        List<String> environments,
        Analysis analysis,
        double shift) {
    /** Two slow runs in a row are a bad hour on a shared host. Levels drift by 1% for no reason that a commit could mend. */
    static final Sensitivity TIME = new Sensitivity(3, 0.015, 0.001);

    /** Allocation hardly depends on the load, and counts from a thousandth as in the gate. */
    static final Sensitivity ALLOCATION = new Sensitivity(2, 0.001, 0.0001);

    /** The smallest object. It gives code that allocates nothing a logarithm. */
    private static final double OBJECT_BYTES = 16;

    /** The gate's last look leaves this chance above its interval, and an early one less. */
    private static final double UPPER_TAIL = 0.005;

    /** Returns the traces of a track: its times, its gates, and its allocation, as far as it has them. */
    static Stream<Trace> of(Track track, List<Run> runs, List<String> machines, int[] commits, double threshold) {
        Track timed = track.where(point ->
                runs.get(point.run()).baseline().isEmpty() && point.reading().cost() > 0);
        Track gated = track.where(point -> point.reading().ratio() != null);
        Track counted = track.where(point -> point.reading().bytes() >= 0);
        return Stream.of(
                        Optional.of(timed)
                                .filter(Trace::exists)
                                .map(own -> levels(
                                        own,
                                        History.Metric.TIME,
                                        commits,
                                        point -> Stream.of(
                                                machines.get(point.run()),
                                                point.reading().jvm()))),
                        Optional.of(gated).filter(Trace::exists).map(own -> chain(own, runs, commits, threshold)),
                        // The gate counts without JMH's set-up, and JMH's profiler with it.
                        Optional.of(counted)
                                .filter(Trace::exists)
                                .map(own -> levels(
                                        own,
                                        History.Metric.ALLOCATION,
                                        commits,
                                        point -> Stream.of(
                                                point.reading().jvm(),
                                                runs.get(point.run()).baseline().isEmpty()
                                                        ? ""
                                                        : "counted by the gate"))))
                .flatMap(Optional::stream);
    }

    private static boolean exists(Track track) {
        return !track.points().isEmpty();
    }

    private static Trace levels(
            Track track, History.Metric metric, int[] commits, Function<Track.Point, Stream<String>> environment) {
        boolean time = metric == History.Metric.TIME;
        double shift = time ? 0 : OBJECT_BYTES;
        Map<List<String>, Integer> numbers = new LinkedHashMap<>();
        Signal signal = new Signal(
                track.points().stream()
                        .mapToDouble(point -> Math.log(shift
                                + (time
                                        ? point.reading().cost()
                                        : point.reading().bytes())))
                        .toArray(),
                track.points().stream()
                        .mapToInt(point ->
                                numbers.computeIfAbsent(environment.apply(point).toList(), any -> numbers.size()))
                        .toArray(),
                track.points().stream().mapToInt(point -> commits[point.run()]).toArray());
        List<String> names = numbers.keySet().stream()
                .map(parts -> parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(", ")))
                .toList();
        return new Trace(track, metric, false, signal, names, Analysis.of(signal, time ? TIME : ALLOCATION), shift);
    }

    /** A gate builds on its own baseline's level, so ranges that overlap are not counted twice. A gap counts as no change. */
    private static Trace chain(Track track, List<Run> runs, int[] commits, double threshold) {
        List<List<Track.Point>> links = List.copyOf(track.points().stream()
                .collect(Collectors.groupingBy(point -> commits[point.run()], TreeMap::new, Collectors.toList()))
                .values());
        Map<String, Double> known = new HashMap<>();
        double[] levels = new double[links.size()];
        List<Chain.Link> measured = new ArrayList<>();
        double previousError = 0;
        for (int link = 0; link < links.size(); link++) {
            double previous = link == 0 ? 0 : levels[link - 1];
            double weights = 0;
            int freedom = 0;
            boolean follows = true;
            for (Track.Point point : links.get(link)) {
                Run.Ratio ratio = Objects.requireNonNull(point.reading().ratio());
                double base = known.computeIfAbsent(runs.get(point.run()).baseline(), any -> previous);
                double weight = Math.pow(error(ratio), -2);
                levels[link] += weight * (base + Math.log(ratio.slowdown()));
                weights += weight;
                freedom += Ratios.Paired.freedom(ratio.forks());
                follows &= base == previous;
            }
            levels[link] /= weights;
            measured.add(new Chain.Link(
                    levels[link] - previous, Math.hypot(Math.sqrt(1 / weights), follows ? 0 : previousError), freedom));
            previousError = Math.sqrt(1 / weights);
            known.put(runs.get(links.get(link).get(0).run()).commit().id(), levels[link]);
        }
        Track first = new Track(links.stream().map(link -> link.get(0)).toList(), track.jvm());
        int[] same = new int[links.size()];
        return new Trace(
                first,
                History.Metric.TIME,
                true,
                new Signal(levels, same, IntStream.range(0, same.length).toArray()),
                List.of(""),
                new Analysis(
                        Chain.shifts(measured, Math.log(1 + threshold / 100), TIME.leastSize()),
                        levels,
                        levels,
                        same,
                        Robust.median(
                                measured.stream().mapToDouble(Chain.Link::error).toArray())),
                0);
    }

    /** Returns the standard error behind a gate's interval, or more. */
    private static double error(Run.Ratio ratio) {
        return Math.max(
                TIME.leastScatter(), Ratios.Paired.error(ratio.high() / ratio.slowdown(), ratio.forks(), UPPER_TAIL));
    }

    int length() {
        return signal.length();
    }

    int run(int index) {
        return track.points().get(index).run();
    }

    /** Returns the index of the first value from a run or after it. */
    int indexOf(int run) {
        int low = 0;
        for (int high = length(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (run(middle) < run) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the cost or the bytes that a logarithm stands for. */
    double value(double logarithm) {
        return Math.max(0, Math.exp(logarithm) - shift);
    }

    /** Returns each run's own number, with all its digits. */
    double[] values() {
        return chained
                ? Arrays.stream(signal.values()).map(this::value).toArray()
                : track.points().stream()
                        .mapToDouble(point -> metric == History.Metric.TIME
                                ? point.reading().cost()
                                : point.reading().bytes())
                        .toArray();
    }

    /** Returns each environment's level, at the runs where it bends. */
    List<History.Band> bands() {
        double[] expected = analysis.expected();
        return IntStream.range(0, environments.size())
                .mapToObj(environment -> {
                    int[] own = IntStream.range(0, length())
                            .filter(index -> signal.environments()[index] == environment)
                            .toArray();
                    int[] bends = IntStream.range(0, own.length)
                            .filter(at -> at == 0
                                    || at == own.length - 1
                                    || expected[own[at]] != expected[own[at - 1]]
                                    || expected[own[at]] != expected[own[at + 1]])
                            .map(at -> own[at])
                            .toArray();
                    return new History.Band(
                            environments.get(environment),
                            Arrays.stream(bends).mapToObj(this::run).toList(),
                            Arrays.stream(bends)
                                    .mapToObj(index -> value(expected[index]))
                                    .toList());
                })
                .toList();
    }
}
