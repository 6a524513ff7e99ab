package dev.layerbench.benchmarks.internal.changes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much each environment of an era adds to a benchmark's logarithm. */
final class Offsets {
    private static final int NEIGHBOURS = 3;
    private static final int SWEEPS = 10;

    private Offsets() {}

    /** Returns a first guess that needs no levels: each environment against the nearest runs of those that are more common. */
    static double[] byNeighbours(Signal signal) {
        double[] offsets = new double[signal.environmentCount()];
        List<int[]> members = members(signal);
        TreeMap<Integer, Double> placed = new TreeMap<>();
        for (int[] own : members) {
            int environment = signal.environments()[own[0]];
            if (!placed.isEmpty()) {
                List<Integer> closest = Arrays.stream(own)
                        .boxed()
                        .sorted(Comparator.comparingInt(index -> distance(placed, index)))
                        .toList();
                int reach = Math.max(NEIGHBOURS, distance(placed, closest.get(Math.min(own.length, NEIGHBOURS) - 1)));
                offsets[environment] = Robust.median(closest.stream()
                        .takeWhile(index -> distance(placed, index) <= reach)
                        .mapToDouble(index -> signal.values()[index] - near(placed, index))
                        .toArray());
            }
            for (int index = 0; members.size() > 1 && index < own.length; index++) {
                placed.put(own[index], signal.values()[own[index]] - offsets[environment]);
            }
        }
        return offsets;
    }

    /** Returns the runs of each environment, the most common first. */
    private static List<int[]> members(Signal signal) {
        return Arrays.stream(signal.environments())
                .distinct()
                .mapToObj(environment -> IntStream.range(0, signal.length())
                        .filter(index -> signal.environments()[index] == environment)
                        .toArray())
                .sorted(Comparator.comparingInt(own -> -own.length))
                .toList();
    }

    private static int distance(TreeMap<Integer, Double> placed, int index) {
        return Stream.of(placed.lowerKey(index), placed.higherKey(index))
                .filter(Objects::nonNull)
                .mapToInt(other -> Math.abs(other - index))
                .min()
                .orElseThrow();
    }

    private static double near(TreeMap<Integer, Double> placed, int index) {
        return Robust.median(Stream.concat(
                        placed.headMap(index, false).descendingMap().entrySet().stream()
                                .limit(NEIGHBOURS),
                        placed.tailMap(index, false).entrySet().stream().limit(NEIGHBOURS))
                .sorted(Comparator.comparingInt(other -> Math.abs(other.getKey() - index)))
                .limit(NEIGHBOURS)
                .mapToDouble(Map.Entry::getValue)
                .toArray());
    }

    /** Improves the offsets in place, in turns with the levels between the cuts. */
    static void refine(Signal signal, double[] offsets, int[] cuts, double scatter) {
        List<int[]> members = members(signal);
        for (int sweep = 0; members.size() > 1 && sweep < SWEEPS; sweep++) {
            double[] levels = levels(removed(signal, offsets), cuts, scatter);
            for (int[] own : members) {
                double[] residuals = Arrays.stream(own)
                        .mapToDouble(index -> signal.values()[index] - levels[index])
                        .toArray();
                offsets[signal.environments()[own[0]]] = Robust.centre(residuals, 0, own.length, scatter);
            }
        }
    }

    /** Returns the values without their offsets. */
    static double[] removed(Signal signal, double[] offsets) {
        return IntStream.range(0, signal.length())
                .mapToDouble(index -> signal.values()[index] - offsets[signal.environments()[index]])
                .toArray();
    }

    /** Returns, for each value, the centre of its stretch between the cuts. */
    static double[] levels(double[] values, int[] cuts, double scatter) {
        double[] levels = new double[values.length];
        for (int stretch = 0; stretch <= cuts.length; stretch++) {
            int from = stretch == 0 ? 0 : cuts[stretch - 1];
            int to = stretch == cuts.length ? values.length : cuts[stretch];
            Arrays.fill(levels, from, to, Robust.centre(values, from, to, scatter));
        }
        return levels;
    }
}
