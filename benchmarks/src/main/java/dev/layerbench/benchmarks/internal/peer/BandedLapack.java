package dev.layerbench.benchmarks.internal.peer;

import dev.ludovic.netlib.lapack.LAPACK;
import org.netlib.util.intW;

/** A banded matrix on LAPACK's {@code dgbtrf} and {@code dgbtrs}. */
final class BandedLapack {
    private static final LAPACK LIBRARY = LAPACK.getInstance();

    /** The diagonals on each side of the main one. */
    private final int reach;

    /** LAPACK's band storage, by column, with room for the fill of pivoting. */
    private final double[] band;

    private final int height;
    private final int[] pivots;
    private final intW info = new intW(0);

    BandedLapack(int size, int reach) {
        this.reach = reach;
        height = 3 * reach + 1;
        band = new double[height * size];
        pivots = new int[size];
    }

    void add(int row, int column, double entry) {
        band[column * height + 2 * reach + row - column] += entry;
    }

    void factor() {
        LIBRARY.dgbtrf(pivots.length, pivots.length, reach, reach, band, height, pivots, info);
        if (info.val != 0) {
            throw new IllegalStateException("LAPACK returned info = " + info.val);
        }
    }

    /** Ends a Crank-Nicolson step: overwrites the right-hand side with the mean of the levels, and u with the new one. */
    void finishStep(double[] rightHandSide, double[] u) {
        LIBRARY.dgbtrs("N", u.length, reach, reach, 1, band, height, pivots, rightHandSide, u.length, info);
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * rightHandSide[i] - u[i];
        }
    }
}
