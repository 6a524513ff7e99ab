package dev.layerbench.core.internal.linear;

import java.util.Arrays;

/** The entries of a matrix that lie beyond its band. Each adds {@code weight (x[column] - x[beside])} to its row, or without a second index {@code weight x[column]}. */
public final class FarEntries {
    public static final int NONE = -1;

    private final int[] rows;
    private final int[] columns;
    private final int[] besides;
    private final double[] weights;
    private int count;

    public FarEntries(int capacity) {
        rows = new int[capacity];
        columns = new int[capacity];
        besides = new int[capacity];
        weights = new double[capacity];
    }

    public void clear() {
        count = 0;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public void add(int row, int column, int beside, double weight) {
        rows[count] = row;
        columns[count] = column;
        besides[count] = beside;
        weights[count++] = weight;
    }

    /** Overwrites {@code result} with the entries' part of the matrix times x. */
    public void apply(double[] x, double[] result) {
        Arrays.fill(result, 0);
        for (int entry = 0; entry < count; entry++) {
            int beside = besides[entry];
            result[rows[entry]] += weights[entry] * (x[columns[entry]] - (beside == NONE ? 0 : x[beside]));
        }
    }
}
