package dev.layerbench.verification.internal.sparse;

import dev.layerbench.core.internal.multigrid.SparseLu;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's sparse LU factors, with partial pivoting. */
public final class EjmlLu implements SparseLu {
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    private final DMatrixRMaj solution = new DMatrixRMaj(0, 1);

    @Override
    public boolean factor(int[] columnStarts, int[] rows, double[] entries) {
        int size = columnStarts.length - 1;
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, 0);
        matrix.col_idx = columnStarts;
        matrix.nz_rows = rows;
        matrix.nz_values = entries;
        matrix.nz_length = entries.length;
        return solver.setA(matrix);
    }

    @Override
    public void solve(double[] values) {
        solver.solve(DMatrixRMaj.wrap(values.length, 1, values), solution);
        System.arraycopy(solution.data, 0, values, 0, values.length);
    }
}
