package dev.layerbench.core.reference;

import java.util.Arrays;

/**
 * Where the slabs must end, and where the data jump.
 *
 * <p>At a jump in the boundary or initial values the solution is not continuous, so no polynomial meets a tolerance
 * there. But an error made a time {@code s} after the jump has shrunk by {@code s / t} at {@code t}. So the tolerance is
 * relaxed in that proportion, and holds from the end of a short time of <em>settling</em>.
 *
 * @param cuts increasing, from 0 to T
 * @param longestStep the longest slab that keeps a travelling feature in sight
 */
@SuppressWarnings("ArrayRecordComponent")
record Timeline(double[] cuts, double[] jumps, double longestStep) {
    static final Timeline STEADY = new Timeline(new double[] {0}, new double[0], Double.POSITIVE_INFINITY);

    /** Half the shortest step that a march can take. */
    double settling() {
        return 0x1p-25 * cuts[cuts.length - 1];
    }

    boolean jumpsAt(double t) {
        return Arrays.binarySearch(jumps, t) >= 0;
    }

    /** Returns the factor by which the tolerance is relaxed at a time. */
    double slack(double t) {
        double slack = 1;
        for (double jump : jumps) {
            slack = t > jump ? Math.max(slack, settling() / (t - jump)) : slack;
        }
        return slack;
    }
}
