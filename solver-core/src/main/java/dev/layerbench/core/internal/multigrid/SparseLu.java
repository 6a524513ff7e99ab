package dev.layerbench.core.internal.multigrid;

/** A library's sparse LU factors, found by {@link java.util.ServiceLoader}, since this module has no dependencies. Not thread-safe. */
public interface SparseLu {
    /** Factors a matrix in compressed columns, in the order given. Returns false if it is singular. The arrays may be kept. */
    boolean factor(int[] columnStarts, int[] rows, double[] entries);

    /** Overwrites a right-hand side with the solution. */
    void solve(double[] values);
}
