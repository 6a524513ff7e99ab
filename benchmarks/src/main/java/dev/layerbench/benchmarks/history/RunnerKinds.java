package dev.layerbench.benchmarks.history;

import com.carrotsearch.hppc.IntArrayList;
import dev.layerbench.benchmarks.internal.changes.Robust;
import dev.layerbench.benchmarks.internal.runs.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the kinds of machine in a pool of runners apart, where they are not recorded. Runs of one kind agree in most benchmarks.
 * Only kinds that take turns count, since a commit too can set all that follows apart from all that went before.
 */
final class RunnerKinds {
    private static final int FEWEST_BENCHMARKS = 3;
    private static final int MOST_BENCHMARKS = 40;

    /** Two runs are of one kind if most benchmarks are within so many of their scatters. */
    private static final double ALIKE = 3;

    /** A run is compared with a kind's latest few runs, which follow the code's changes; and not with a kind that has long been gone. */
    private static final int LATEST = 3;

    private static final int LONGEST_ABSENCE = 100;

    /** A kind takes turns if it comes so many separate times. */
    private static final int FEWEST_STREAKS = 3;

    /** For each benchmark and run, the logarithm of its cost in its scatters, or NaN. */
    private final double[][] values;

    private final List<IntArrayList> kinds = new ArrayList<>();

    private RunnerKinds(double[][] values) {
        this.values = values;
    }

    /** Returns each run's processor. Where that is not recorded, the commonest kind of machine has no name and the others a number. */
    static List<String> machines(List<Run> runs, List<Track> tracks) {
        List<String> names = runs.stream().map(Run::cpu).collect(Collectors.toCollection(ArrayList::new));
        int[] unknown = IntStream.range(0, runs.size())
                .filter(run -> names.get(run).isEmpty())
                .toArray();
        List<Track> longest = tracks.stream()
                .sorted(Comparator.comparingInt(track -> -track.points().size()))
                .toList();
        List<Track> common = longest.stream()
                .filter(track ->
                        2 * track.points().size() >= longest.get(0).points().size())
                .toList();
        RunnerKinds pool = new RunnerKinds(IntStream.range(0, common.size())
                .filter(index -> index % (1 + common.size() / MOST_BENCHMARKS) == 0)
                .mapToObj(index -> scaled(common.get(index), unknown))
                .toArray(double[][]::new));
        IntStream.range(0, unknown.length).forEach(pool::place);
        List<IntArrayList> rarer =
                pool.kinds.stream().filter(pool::takesTurnsWithACommonerOne).toList();
        for (int number = 0; number < rarer.size(); number++) {
            for (int place : rarer.get(number).toArray()) {
                names.set(unknown[place], "kind " + (number + 2) + " of the machines that are not recorded");
            }
        }
        return names;
    }

    /** Most pairs of near runs may differ in kind, so the scatter is from the quarter that differ least. */
    private static double[] scaled(Track track, int[] runs) {
        double[] logs = new double[runs.length];
        Arrays.fill(logs, Double.NaN);
        for (Track.Point point : track.points()) {
            int place = Arrays.binarySearch(runs, point.run());
            if (place >= 0) {
                logs[place] = Math.log(point.reading().cost());
            }
        }
        double[] known = Arrays.stream(logs).filter(Double::isFinite).toArray();
        double[] differences = IntStream.range(2, known.length)
                .boxed()
                .flatMapToDouble(at -> DoubleStream.of(known[at] - known[at - 1], known[at] - known[at - 2]))
                .map(Math::abs)
                .sorted()
                .toArray();
        // The lower quartile of the size of the difference between two unit Gaussians.
        double scatter =
                Math.max(Trace.TIME.leastScatter(), Robust.median(differences, 0, differences.length / 2) / 0.451);
        return Arrays.stream(logs).map(log -> log / scatter).toArray();
    }

    private void place(int run) {
        IntArrayList nearest = null;
        double least = ALIKE;
        for (IntArrayList kind : kinds) {
            double distance = run - last(kind) > LONGEST_ABSENCE
                    ? ALIKE
                    : Robust.median(IntStream.range(Math.max(0, kind.size() - LATEST), kind.size())
                            .mapToDouble(member -> distance(run, kind.get(member)))
                            .toArray());
            if (distance < least) {
                least = distance;
                nearest = kind;
            }
        }
        if (nearest == null) {
            kinds.add(IntArrayList.from(run));
        } else {
            nearest.add(run);
        }
    }

    /** Returns NaN if the runs share too few benchmarks. */
    private double distance(int run, int other) {
        double[] apart = Stream.of(values)
                .mapToDouble(own -> Math.abs(own[run] - own[other]))
                .filter(Double::isFinite)
                .toArray();
        return apart.length < FEWEST_BENCHMARKS ? Double.NaN : Robust.median(apart);
    }

    private boolean takesTurnsWithACommonerOne(IntArrayList kind) {
        return kinds.stream()
                .filter(other ->
                        other.size() > kind.size() || (other.size() == kind.size() && other.get(0) < kind.get(0)))
                .anyMatch(other -> streaks(kind, other) >= FEWEST_STREAKS);
    }

    /** Returns how many separate times a kind comes right after a run of another, and plainly differs from that run. */
    private long streaks(IntArrayList kind, IntArrayList other) {
        return Arrays.stream(kind.toArray())
                .filter(run -> Arrays.binarySearch(other.buffer, 0, other.size(), run - 1) >= 0
                        && distance(run, run - 1) > 2 * ALIKE)
                .count();
    }

    private static int last(IntArrayList kind) {
        return kind.get(kind.size() - 1);
    }
}
