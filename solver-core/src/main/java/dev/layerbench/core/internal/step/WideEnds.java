package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.linear.LinearSolver;
import java.util.Arrays;

/**
 * Solves a banded matrix whose rows at the ends and breaks reach past three nodes.
 *
 * <p>With slopes from three nodes, a break's row has five points. Eliminating the outer two by their neighbours' rows would
 * divide by entries that upwinding makes tiny. So the row is the three-point one plus a {@link EndRows#correction}, whose values are
 * found first, from a system with one unknown for each break.
 */
final class WideEnds implements LinearSolver {
    private final EndRows ends;
    private final int[] wideEnds;
    private final LinearSolver solver;

    /** The inverse of the small system. */
    private final double[][] inverse;

    private final double[][] small;
    private final double[] corrections;
    private final double[] trial;

    WideEnds(LinearSolver solver, EndRows ends, int size) {
        this.solver = solver;
        this.ends = ends;
        wideEnds = ends.wide();
        int wide = wideEnds.length;
        inverse = new double[wide][wide];
        small = new double[wide][wide];
        corrections = new double[wide];
        trial = new double[size];
    }

    @Override
    public int factor() {
        int failedNode = solver.factor();
        if (failedNode >= 0) {
            return failedNode;
        }
        for (int column = 0; column < small.length; column++) {
            Arrays.fill(trial, 0);
            trial[ends.index(wideEnds[column])] = 1;
            solver.solve(trial);
            for (int row = 0; row < small.length; row++) {
                inverse[row][column] = row == column ? 1 : 0;
                small[row][column] = inverse[row][column] + ends.correction(wideEnds[row], trial);
            }
        }
        return invertSmall();
    }

    /** Gauss-Jordan elimination with row pivoting. */
    private int invertSmall() {
        for (int column = 0; column < small.length; column++) {
            int best = column;
            for (int row = column + 1; row < small.length; row++) {
                best = Math.abs(small[row][column]) > Math.abs(small[best][column]) ? row : best;
            }
            swap(small, column, best);
            swap(inverse, column, best);
            double pivot = small[column][column];
            if (!Double.isFinite(1 / pivot)) {
                return ends.node(wideEnds[column]);
            }
            for (int entry = 0; entry < small.length; entry++) {
                small[column][entry] /= pivot;
                inverse[column][entry] /= pivot;
            }
            for (int row = 0; row < small.length; row++) {
                double factor = row == column ? 0 : small[row][column];
                for (int entry = 0; entry < small.length; entry++) {
                    small[row][entry] -= factor * small[column][entry];
                    inverse[row][entry] -= factor * inverse[column][entry];
                }
            }
        }
        return -1;
    }

    private static void swap(double[][] rows, int one, int other) {
        double[] kept = rows[one];
        rows[one] = rows[other];
        rows[other] = kept;
    }

    @Override
    public void solve(double[] x) {
        System.arraycopy(x, 0, trial, 0, x.length);
        solver.solve(trial);
        for (int row = 0; row < corrections.length; row++) {
            corrections[row] = ends.correction(wideEnds[row], trial);
        }
        for (int row = 0; row < corrections.length; row++) {
            for (int column = 0; column < corrections.length; column++) {
                x[ends.index(wideEnds[row])] -= inverse[row][column] * corrections[column];
            }
        }
        solver.solve(x);
    }
}
