package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.kernel.TiledLine;
import java.util.Arrays;

/**
 * The incomplete LU factors of a level's lines. With T the line's own tridiagonal matrix, B its weights on the line before and A that
 * line's on it, {@code D = T - B tri(inverse(D_before)) A}, where tri keeps three diagonals. Pivots come from row sums. It allocates nothing.
 */
final class LineFactors {
    /** A weight below this share of its pivot is dropped, so that no product is a subnormal float. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Adding and then subtracting this does that without a branch. */
    private static final float FLUSH = 0x1p-17f;

    private final int[] slots;

    /** The three diagonals of {@code inverse(D) A} of the line before. */
    private final double[] left;

    private final double[] middle;
    private final double[] right;

    /** The weights of D. */
    private final double[] west;

    private final double[] east;

    LineFactors(int columns) {
        slots = TiledLine.slots(columns);
        left = new double[columns];
        middle = new double[columns];
        right = new double[columns];
        west = new double[columns];
        east = new double[columns];
    }

    static float single(double weight) {
        return ((float) weight + FLUSH) - FLUSH;
    }

    /** Factors the next line, and stores it. Returns false if a weight is negative, or a pivot not positive. */
    boolean factor(LineRows rows, boolean first, TiledLine line) {
        if (first) {
            Arrays.fill(left, 0);
            Arrays.fill(middle, 0);
            Arrays.fill(right, 0);
        }
        if (!eliminate(rows, line)) {
            return false;
        }
        invert(rows, line);
        return true;
    }

    /** All else is done in the shadow of the chain of divisions. */
    private boolean eliminate(LineRows rows, TiledLine line) {
        double leak = 1;
        for (int i = 0; i < slots.length; i++) {
            double w = rows.west[i];
            double e = rows.east[i];
            double before = rows.before[i];
            double after = rows.after[i];
            double s = rows.sum[i];
            double lost = 1 - middle[i] - left[i] - right[i];
            double ownWest = w + before * left[i];
            double ownEast = e + before * right[i];
            double ownSum = s + after + before * Math.abs(lost);
            double inherited = ownWest * leak;
            double pivot = (ownSum + ownEast) + inherited;
            leak = (ownSum + inherited) / pivot;
            double inverse = 1 / pivot;
            if (!(w >= 0 && e >= 0 && before >= 0 && after >= 0 && s >= 0 && inverse > 0 && pivot > 0)) {
                return false;
            }
            west[i] = ownWest;
            east[i] = ownEast;
            rows.pivot[i] = pivot;
            rows.inversePivot[i] = inverse;
            int slot = slots[i];
            line.west[slot] = single(w * inverse);
            line.east[slot] = single(e * inverse);
            line.before[slot] = single(before * inverse);
            line.after[slot] = single(after * inverse);
            line.sum[slot] = single(s * inverse);
        }
        return true;
    }

    private void invert(LineRows rows, TiledLine line) {
        int last = slots.length - 1;
        int count = TiledLine.rows(slots.length);
        double[] after = rows.after;
        // The diagonal of the inverse, one node on; and what that node has of the rest.
        double diagonal = 0;
        double nextWest = 0;
        double nextAfter = 0;
        for (int lane = last / count; lane >= 0; lane--) {
            double lowerAcross = 1;
            double upperAcross = 1;
            for (int i = Math.min(last, (lane + 1) * count - 1); i >= lane * count; i--) {
                double inverse = rows.inversePivot[i];
                double lower = west[i] * inverse;
                double upper = i == last ? 0 : east[i] * inverse;
                double toward = nextWest * inverse;
                if (i < last) {
                    left[i + 1] = diagonal * toward * after[i];
                }
                right[i] = upper * diagonal * nextAfter;
                diagonal = inverse + (upper * toward) * diagonal;
                middle[i] = diagonal * after[i];
                nextWest = west[i];
                nextAfter = after[i];
                line.lower[slots[i]] = single(lower);
                line.upper[slots[i]] = single(upper);
                lowerAcross = lowerAcross < NEGLIGIBLE * NEGLIGIBLE ? 0 : lowerAcross * lower;
                upperAcross = upperAcross < NEGLIGIBLE ? 0 : upperAcross * upper;
            }
            line.lowerAcross[lane] = single(lowerAcross);
            line.upperAcross[lane] = single(upperAcross);
        }
    }
}
