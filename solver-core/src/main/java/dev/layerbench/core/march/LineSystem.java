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
 * divide by entries that upwinding makes tiny. So the row is the three-point one plus a {@link #correction}, whose values are
 * found first, from a system with one unknown for each break.
 */
final class LineSystem {
    private final Mesh mesh;
    private final Stencil stencil;
    private final PivotingSolver solver;

    /** The inverse of the small system; empty if the slopes come from two nodes. */
    private final double[][] inverse;

    private final double[][] small;
    private final double[] corrections;
    private final double[] trial;

    LineSystem(Mesh mesh, Stencil stencil, int slopes) {
        this.mesh = mesh;
        this.stencil = stencil;
        solver = new PivotingSolver(mesh.cells() + 1);
        int wide = slopes == 2 ? mesh.pieces() - 1 : 0;
        inverse = new double[wide][wide];
        small = new double[wide][wide];
        corrections = new double[wide];
        trial = new double[wide == 0 ? 0 : mesh.cells() + 1];
    }

    /** Writes the three-point rows of the boundaries and breaks. */
    static void writeEnds(Stencil stencil, Mesh mesh) {
        stencil.sum[0] = 1;
        stencil.sum[mesh.cells()] = 1;
        for (int piece = 1; piece < mesh.pieces(); piece++) {
            int node = mesh.firstNode(piece);
            double across = mesh.step(node - 1) + mesh.step(node);
            stencil.lower[node] = mesh.step(node) / across;
            stencil.upper[node] = mesh.step(node - 1) / across;
        }
    }

    /** Factors the stencil's rows as they stand. */
    void factor() {
        writeEnds(stencil, mesh);
        requireRegular(solver.factor(stencil.lower, stencil.upper, stencil.sum));
        for (int column = 0; column < small.length; column++) {
            Arrays.fill(trial, 0);
            trial[mesh.firstNode(column + 1)] = 1;
            solver.solve(trial);
            for (int row = 0; row < small.length; row++) {
                inverse[row][column] = row == column ? 1 : 0;
                small[row][column] = inverse[row][column] + correction(row + 1, trial);
            }
        }
        invertSmall();
    }

    private void requireRegular(int failedNode) {
        if (failedNode >= 0) {
            throw new MethodFault("the matrix is singular at N = " + mesh.cells() + ", near x = "
                    + Numbers.brief(mesh.x(failedNode)) + ", so the method has no unique solution");
        }
    }

    /** Gauss-Jordan elimination with row pivoting. */
    private void invertSmall() {
        for (int column = 0; column < small.length; column++) {
            int best = column;
            for (int row = column + 1; row < small.length; row++) {
                best = Math.abs(small[row][column]) > Math.abs(small[best][column]) ? row : best;
            }
            swap(small, column, best);
            swap(inverse, column, best);
            double pivot = small[column][column];
            requireRegular(Double.isFinite(1 / pivot) ? -1 : mesh.firstNode(column + 1));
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
                corrections[row] = correction(row + 1, trial);
            }
            for (int row = 0; row < corrections.length; row++) {
                for (int column = 0; column < corrections.length; column++) {
                    x[mesh.firstNode(row + 1)] -= inverse[row][column] * corrections[column];
                }
            }
        }
        solver.solve(x);
    }

    /** Returns the residual of the row at the break that starts a piece. */
    double kink(int piece, double[] u) {
        int node = mesh.firstNode(piece);
        return stencil.lower[node] * (u[node] - u[node - 1])
                + stencil.upper[node] * (u[node] - u[node + 1])
                + (corrections.length == 0 ? 0 : correction(piece, u));
    }

    /** Returns what the parabolas through three nodes on each side add to the left slope less the right one, in the row's scale. */
    private double correction(int piece, double[] u) {
        int node = mesh.firstNode(piece);
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        return (hl * bend(node - 1, u) + hr * bend(node + 1, u)) * (hl / (hl + hr)) * hr;
    }

    /** Returns half of the three-point difference for {@code u_xx}. */
    private double bend(int node, double[] u) {
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        return ((u[node + 1] - u[node]) / hr - (u[node] - u[node - 1]) / hl) / (hl + hr);
    }
}
