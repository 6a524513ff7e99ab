package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.scheme.Scheme;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.internal.tile.Tile;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;

/**
 * The matrix of one time step, for inspection: rows {@code 0..N}, each scaled by a positive number and signed so that
 * its diagonal is positive. Immutable.
 */
public final class StepMatrix {
    private final double[] lower;
    private final double[] upper;
    private final double[] rowSum;

    private StepMatrix(int size) {
        lower = new double[size];
        upper = new double[size];
        rowSum = new double[size];
    }

    static StepMatrix of(Problem problem, Scheme scheme, Mesh mesh, double termTime) {
        StepMatrix matrix = new StepMatrix(mesh.cells() + 1);
        Layout layout = Layout.of(mesh.pieces(), mesh.cells() / mesh.pieces(), Layout.SHORT);
        BlockSystem system = new BlockSystem(layout);
        Coefficients values = new Coefficients(layout.largestSize());
        boolean steady = problem.isSteady();
        for (int index = 0; index < layout.count(); index++) {
            Panel panel = system.panel(index);
            Tile tile = panel.tile;
            TilePoints points = new TilePoints(mesh, tile);
            new TileOperator(scheme, mesh, tile, term -> points.once(problem.field(term, tile.piece())), steady)
                    .assemble(panel, Loops.scalar(), values, termTime, steady ? 1 : termTime, steady ? 0 : 1);
            tile.scatter(panel.lower, matrix.lower);
            tile.scatter(panel.upper, matrix.upper);
            tile.scatter(panel.pivot, matrix.rowSum);
        }
        return matrix;
    }

    /** Returns the number of rows. */
    public int size() {
        return rowSum.length;
    }

    /** Returns the entry left of the diagonal. */
    public double lower(int row) {
        return -lower[row];
    }

    /** Returns the diagonal entry. */
    public double diagonal(int row) {
        return lower[row] + upper[row] + rowSum[row];
    }

    /** Returns the entry right of the diagonal. */
    public double upper(int row) {
        return -upper[row];
    }

    /** Returns the sum of a row, which in a layer is too small to be found by adding its entries. */
    public double rowSum(int row) {
        return rowSum[row];
    }
}
