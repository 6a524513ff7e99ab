package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.PivotingSolver;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.Mesh;
import java.util.Arrays;

/**
 * A stencil with the rows of boundaries and breaks, factored with pivoting. It allocates nothing.
 *
 * <p>With slopes from three nodes, a break's row has five points. Eliminating the outer two by their neighbours' rows would
 * divide by entries that upwinding makes tiny. So the row is the three-point one plus a {@link EndRows#correction}, whose values are
 * found first, from a system with one unknown for each break.
 */
final class LineSystem {
    private final Mesh mesh;
    private final Stencil stencil;
    private final EndRows ends;
    private final int[] wideEnds;
    private final PivotingSolver solver;

    /** The inverse of the small system; empty if the slopes come from two nodes. */
    private final double[][] inverse;

    private final double[][] small;
    private final double[] corrections;
    private final double[] trial;

    LineSystem(Mesh mesh, Stencil stencil, EndRows ends) {
        this.ends = ends;
        wideEnds = ends.wide();
        this.mesh = mesh;
        this.stencil = stencil;
        solver = new PivotingSolver(mesh.cells() + 1);
        int wide = wideEnds.length;
        inverse = new double[wide][wide];
        small = new double[wide][wide];
        corrections = new double[wide];
        trial = new double[wide == 0 ? 0 : mesh.cells() + 1];
    }

    /** Factors the stencil's rows as they stand. */
    void factor() {
        int failedNode = tryFactor();
        if (failedNode >= 0) {
            throw new MethodFault("the matrix is singular at N = " + mesh.cells() + ", near x = "
                    + Numbers.brief(mesh.x(failedNode)) + ", so the method has no unique solution");
        }
    }

    /** The same, but returns the node at which the matrix is singular, or -1. */
    int tryFactor() {
        ends.write(stencil);
        int failedNode = solver.factor(stencil.lower, stencil.upper, stencil.sum);
        if (failedNode >= 0) {
            return failedNode;
        }
        for (int column = 0; column < small.length; column++) {
            Arrays.fill(trial, 0);
            trial[ends.node(wideEnds[column])] = 1;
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

    /** Overwrites a right-hand side with the solution. */
    void solve(double[] x) {
        if (corrections.length > 0) {
            System.arraycopy(x, 0, trial, 0, x.length);
            solver.solve(trial);
            for (int row = 0; row < corrections.length; row++) {
                corrections[row] = ends.correction(wideEnds[row], trial);
            }
            for (int row = 0; row < corrections.length; row++) {
                for (int column = 0; column < corrections.length; column++) {
                    x[ends.node(wideEnds[row])] -= inverse[row][column] * corrections[column];
                }
            }
        }
        solver.solve(x);
    }
}
