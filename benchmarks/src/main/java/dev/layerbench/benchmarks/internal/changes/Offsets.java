package dev.layerbench.benchmarks.internal.changes;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much each environment of an era adds to a benchmark's logarithm. */
final class Offsets {
    private static final int NEIGHBOURS = 3;
    private static final int SWEEPS = 30;
    private static final double SETTLED = 0.02;

    private Offsets() {}

    /** Returns a first guess that needs no levels: each environment against the nearest runs of those that are more common. */
    static double[] byNeighbours(Signal signal) {
        double[] offsets = new double[signal.environmentCount()];
        double[] placed = new double[signal.length()];
        Arrays.fill(placed, Double.NaN);
        List<int[]> members = members(signal);
        for (int rank = 0; rank < members.size(); rank++) {
            int[] own = members.get(rank);
            double offset = rank == 0 ? 0 : offset(signal.values(), own, placed);
            offsets[signal.environments()[own[0]]] = offset;
            Arrays.stream(own).forEach(index -> placed[index] = signal.values()[index] - offset);
        }
        return offsets;
    }

    /** Only the runs that lie closest to placed ones count: a change may lie between the others. */
    private static double offset(double[] values, int[] own, double[] placed) {
        int[] distances = new int[own.length];
        double[] differences = new double[own.length];
        double[] near = new double[NEIGHBOURS + 1];
        for (int at = 0; at < own.length; at++) {
            int found = 0;
            for (int distance = 1; found < NEIGHBOURS && distance < placed.length; distance++) {
                for (int other = own[at] - distance; other <= own[at] + distance; other += 2 * distance) {
                    if (other >= 0 && other < placed.length && !Double.isNaN(placed[other])) {
                        distances[at] = found == 0 ? distance : distances[at];
                        near[found++] = placed[other];
                    }
                }
            }
            differences[at] = values[own[at]] - Robust.median(near, 0, found);
        }
        int reach = Math.max(
                NEIGHBOURS,
                Arrays.stream(distances).sorted().limit(NEIGHBOURS).max().orElseThrow());
        return Robust.median(IntStream.range(0, own.length)
                .filter(at -> distances[at] <= reach)
                .mapToDouble(at -> differences[at])
                .toArray());
    }

    /** Returns the runs of each environment, the most common first. */
    private static List<int[]> members(Signal signal) {
        List<IntArrayList> members = Stream.generate(IntArrayList::new)
                .limit(signal.environmentCount())
                .toList();
        for (int index = 0; index < signal.length(); index++) {
            members.get(signal.environments()[index]).add(index);
        }
        return members.stream()
                .filter(own -> !own.isEmpty())
                .map(IntArrayList::toArray)
                .sorted(Comparator.comparingInt(own -> -own.length))
                .toList();
    }

    /** Improves the offsets in place, in turns with the levels between the cuts. */
    static void refine(Signal signal, double[] offsets, int[] cuts, double scatter) {
        List<int[]> members = members(signal);
        double moved = members.size() > 1 ? scatter : 0;
        for (int sweep = 0; moved > SETTLED * scatter && sweep < SWEEPS; sweep++) {
            moved = 0;
            double[] levels = levels(removed(signal, offsets), cuts, scatter);
            for (int[] own : members) {
                double[] residuals = Arrays.stream(own)
                        .mapToDouble(index -> signal.values()[index] - levels[index])
                        .toArray();
                int environment = signal.environments()[own[0]];
                double offset = Robust.centre(residuals, 0, own.length, scatter);
                moved = Math.max(moved, Math.abs(offset - offsets[environment]));
                offsets[environment] = offset;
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
