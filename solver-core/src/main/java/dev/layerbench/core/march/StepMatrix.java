package dev.layerbench.core.march;

import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.internal.rows.Assembly;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.step.EndRows;
import dev.layerbench.core.internal.time.TimeRule;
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

    static StepMatrix of(Problem problem, Rows.Source scheme, Mesh mesh, TimeRule time) {
        StepMatrix matrix = new StepMatrix(mesh.cells() + 1);
        Assembly assembly = new Assembly(problem, scheme, mesh, time);
        assembly.moveTo(time.termTime());
        Stencil stencil = assembly.stencil;
        stencil.setWithMasses(stencil, time.span());
        EndRows ends = new EndRows(problem, mesh, 1);
        ends.moveTo(time.newTime());
        ends.write(new Band[] {stencil});
        for (int row = 0; row < matrix.size(); row++) {
            double mass = problem.isSteady() || stencil.mass[row] == 0 ? 1 : Math.abs(stencil.mass[row]);
            double scale = Math.copySign(1 / mass, stencil.lower[row] + stencil.upper[row] + stencil.sum[row]);
            matrix.lower[row] = scale * stencil.lower[row];
            matrix.upper[row] = scale * stencil.upper[row];
            matrix.rowSum[row] = scale * stencil.sum[row];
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
