package dev.layerbench.core.internal.multigrid;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.memory.Footprint;
import java.util.Arrays;
import java.util.ServiceLoader;

/**
 * Solves any {@link PlaneMatrix} by sparse LU factors, in the order of nested dissection. The factors have a diagonal, and so lose
 * digits; corrections from the matrix itself bring them back. Old factors are kept for new weights as long as they converge quickly.
 */
public final class DirectSolver implements PlaneSystem {
    /** The factors of more unknowns take minutes. */
    public static final int MAX_CELLS = 1024;

    private static final int MOST_CORRECTIONS = 40;

    /** Old factors are replaced once a correction keeps more than this share of the last. */
    private static final double SLOW = 0.25;

    /** Below this share of the values, a correction that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-10;

    private final PlaneMatrix matrix;
    private final SparseLu factors;

    /** Each unknown's place in the order of elimination, by line and column. */
    private final int[][] places;

    private final double[] scales;
    private final double[] work;
    private final double[] residual;
    private boolean factored;
    private boolean current;

    /** Throws {@link IllegalArgumentException} if the factors would be too large, or there is no library for them. */
    public DirectSolver(PlaneMatrix matrix) {
        this.matrix = matrix;
        boolean ninePoint = matrix.weights.length > 4;
        require(matrix.columns + (ninePoint ? -1 : 1));
        factors = ServiceLoader.load(SparseLu.class, SparseLu.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "this matrix is no M-matrix, and needs the sparse direct solver; add the module verification to the class path"));
        places = new int[matrix.lines][matrix.columns];
        int count = dissect(0, matrix.columns, 0, matrix.lines, 0);
        scales = new double[count];
        work = new double[count];
        residual = new double[matrix.columns];
    }

    /** Returns about what the factors take of the heap, with the room in which they grow. */
    public static long bytes(int cells) {
        return (long) (750 * Math.log(cells + 1.0) / Math.log(2) * (cells + 1.0) * (cells + 1.0));
    }

    /** Throws {@link IllegalArgumentException} unless the factors can be had for so many cells in each direction. */
    public static void require(int cells) {
        if (cells > MAX_CELLS) {
            throw new IllegalArgumentException(
                    "N is " + cells + "; this matrix is no M-matrix, and the direct solver takes N up to " + MAX_CELLS);
        }
        Footprint.require(bytes(cells), cells);
    }

    /** Numbers a rectangle from {@code first} on: its two halves, and then the line between them. Returns the next number. */
    private int dissect(int left, int right, int bottom, int top, int first) {
        int next = first;
        if (right - left >= Math.max(3, top - bottom)) {
            int middle = (left + right) / 2;
            next = dissect(middle + 1, right, bottom, top, dissect(left, middle, bottom, top, next));
            return number(middle, middle + 1, bottom, top, next);
        }
        if (top - bottom >= 3) {
            int middle = (bottom + top) / 2;
            next = dissect(left, right, middle + 1, top, dissect(left, right, bottom, middle, next));
            return number(left, right, middle, middle + 1, next);
        }
        return number(left, right, bottom, top, next);
    }

    private int number(int left, int right, int bottom, int top, int first) {
        int next = first;
        for (int line = bottom; line < top; line++) {
            for (int column = left; column < right; column++) {
                places[line][column] = next++;
            }
        }
        return next;
    }

    /** The work waits for a solve, which may do without it. */
    @Override
    public boolean factor() {
        current = false;
        return true;
    }

    /** Each row is divided by the sum of its sizes, since they differ hugely. */
    private boolean factorNow() {
        int[] starts = new int[scales.length + 1];
        entries((row, column, entry) -> starts[column + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] filled = starts.clone();
        int[] rows = new int[starts[scales.length]];
        double[] entries = new double[rows.length];
        Arrays.fill(scales, 0);
        entries((row, column, entry) -> scales[row] += Math.abs(entry));
        entries((row, column, entry) -> {
            rows[filled[column]] = row;
            entries[filled[column]++] = entry / scales[row];
        });
        factored = factors.factor(starts, rows, entries);
        current = true;
        return factored;
    }

    private interface Entries {
        void take(int row, int column, double entry);
    }

    private void entries(Entries out) {
        for (int line = 0; line < matrix.lines; line++) {
            for (int column = 0; column < matrix.columns; column++) {
                int row = places[line][column];
                double diagonal = matrix.sum[line][column];
                for (int neighbour = 0; neighbour < matrix.weights.length; neighbour++) {
                    double weight = matrix.weights[neighbour][line][column];
                    int j = line + PlaneMatrix.UP[neighbour];
                    int i = column + PlaneMatrix.RIGHT[neighbour];
                    diagonal += weight;
                    if (weight != 0 && i >= 0 && j >= 0 && i < matrix.columns && j < matrix.lines) {
                        out.take(row, places[j][i], -weight);
                    }
                }
                out.take(row, row, diagonal);
            }
        }
    }

    @Override
    public boolean solve(double[][] values, double tolerance, double reduction) {
        if (!factored && !factorNow()) {
            return false;
        }
        double first = Double.NaN;
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_CORRECTIONS; count++) {
            double correction = correction(values);
            if (!current && !(correction <= SLOW * previous)) {
                if (!factorNow()) {
                    return false;
                }
                correction = correction(values);
                previous = Double.POSITIVE_INFINITY;
            }
            double size = advance(values);
            first = count == 0 ? correction : first;
            boolean stalls = !(correction < previous);
            if (stalls || (count > 0 && correction <= Math.max(tolerance * size, reduction * first))) {
                return !stalls || (correction <= ROUNDING * size && Double.isFinite(size));
            }
            previous = correction;
        }
        return false;
    }

    /** Finds the correction, and returns its largest entry. */
    private double correction(double[][] values) {
        for (int line = 0; line < matrix.lines; line++) {
            matrix.residual(values, line, residual);
            for (int column = 0; column < matrix.columns; column++) {
                work[places[line][column]] = residual[column] / scales[places[line][column]];
            }
        }
        factors.solve(work);
        return Vectors.largest(work);
    }

    /** Adds it, and returns the largest value. */
    private double advance(double[][] values) {
        double largest = 0;
        for (int line = 0; line < matrix.lines; line++) {
            for (int column = 0; column < matrix.columns; column++) {
                values[line + 1][column + 1] += work[places[line][column]];
            }
            largest = Math.max(largest, Vectors.largest(values[line + 1]));
        }
        return largest;
    }
}
