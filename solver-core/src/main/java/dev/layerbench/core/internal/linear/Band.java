package dev.layerbench.core.internal.linear;

import java.util.Arrays;

/**
 * A tridiagonal matrix, whose row i is {@code lower (x[i] - x[i-1]) + upper (x[i] - x[i+1]) + sum x[i]}. The sum is kept rather than
 * the diagonal, because in a layer it is far below the diagonal's rounding error.
 */
public class Band {
    public final double[] lower;
    public final double[] upper;
    public final double[] sum;

    public Band(int nodes) {
        lower = new double[nodes];
        upper = new double[nodes];
        sum = new double[nodes];
    }

    public final void clear() {
        Arrays.fill(lower, 0);
        Arrays.fill(upper, 0);
        Arrays.fill(sum, 0);
    }

    /** Adds a multiple of another matrix. */
    public final void add(double factor, Band other) {
        Vectors.add(factor, other.lower, lower);
        Vectors.add(factor, other.upper, upper);
        Vectors.add(factor, other.sum, sum);
    }

    /** Adds to the entry of a row in a column, which is the row's own or next to it. */
    public final void add(int row, int column, double entry) {
        sum[row] += entry;
        lower[row] -= column < row ? entry : 0;
        upper[row] -= column > row ? entry : 0;
    }

    /** Returns the entry of a row on one side, which is -1, 0 or 1. */
    public final double entry(int row, int side) {
        return side < 0 ? -lower[row] : side > 0 ? -upper[row] : (lower[row] + upper[row]) + sum[row];
    }

    /** Subtracts each inner row, applied to {@code x}, from its entry of {@code from}. */
    public final void subtract(double[] x, double[] from) {
        for (int i = 1; i < sum.length - 1; i++) {
            from[i] -= (lower[i] * (x[i] - x[i - 1]) + upper[i] * (x[i] - x[i + 1])) + sum[i] * x[i];
        }
    }
}
