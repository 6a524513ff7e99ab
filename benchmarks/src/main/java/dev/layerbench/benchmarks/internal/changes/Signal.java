package dev.layerbench.benchmarks.internal.changes;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * A series in the order of its commits.
 *
 * @param values logarithms of costs, so that a change is a sum
 * @param environments for each value, a number for the machine and JVM that gave it
 * @param commits for each value, a number that the runs of one commit share; those are adjacent
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Signal(double[] values, int[] environments, int[] commits) {
    public int length() {
        return values.length;
    }

    Signal slice(int from, int to) {
        return new Signal(
                Arrays.copyOfRange(values, from, to),
                Arrays.copyOfRange(environments, from, to),
                Arrays.copyOfRange(commits, from, to));
    }

    int environmentCount() {
        return Arrays.stream(environments).max().orElse(-1) + 1;
    }

    /** Returns the last index of each environment, or -1. */
    int[] lastIndices() {
        int[] last = new int[environmentCount()];
        Arrays.fill(last, -1);
        for (int index = 0; index < length(); index++) {
            last[environments[index]] = index;
        }
        return last;
    }

    /** Returns the ends of its eras: stretches that have no environment in common, so that nothing compares them. */
    int[] eraEnds() {
        int[] last = lastIndices();
        IntArrayList ends = new IntArrayList();
        int reach = 0;
        for (int index = 0; index < length(); index++) {
            reach = Math.max(reach, last[environments[index]]);
            if (reach == index) {
                ends.add(index + 1);
            }
        }
        return ends.toArray();
    }

    /**
     * Returns the scatter of one run in a stretch, or NaN. It is from the differences between near runs of one environment, which
     * neither a change nor an outlier moves much.
     */
    double scatter(int from, int to) {
        DoubleArrayList differences = new DoubleArrayList();
        int end = Math.min(to, length());
        for (int index = Math.max(0, from); index < end; index++) {
            for (int other = index + 1, found = 0; other < Math.min(end, index + 20) && found < 2; other++) {
                if (environments[other] == environments[index]) {
                    differences.add(Math.abs(values[other] - values[index]));
                    found++;
                }
            }
        }
        // The median of the size of the difference between two unit Gaussians.
        return Robust.median(differences.toArray()) / 0.954;
    }
}
