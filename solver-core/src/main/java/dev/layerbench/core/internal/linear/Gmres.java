package dev.layerbench.core.internal.linear;

import static dev.layerbench.core.internal.linear.Vectors.add;
import static dev.layerbench.core.internal.linear.Vectors.dot;
import static dev.layerbench.core.internal.linear.Vectors.largest;
import static dev.layerbench.core.internal.linear.Vectors.scale;

/**
 * Solves {@code x + K x = b} by the generalised minimal residual method (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986). K
 * includes a preconditioner, so a residual is about the error in x. Not thread-safe.
 *
 * <p>It allocates only when a solve first needs more than {@link #USUAL_DEPTH} iterations.
 */
public final class Gmres {
    public static final int USUAL_DEPTH = 24;

    /** The basis may grow to this many vectors, and this many numbers. */
    private static final int MOST_DEPTH = 600;

    private static final int MOST_NUMBERS = 1 << 23;

    private static final int MOST_RESTARTS = 12;

    /** As shares of the solution: a residual that is rounding, and one that is taken to be if it no longer falls. */
    private static final double TOLERANCE = 2e-15;

    private static final double ROUNDING = 1e-11;

    /** The matrix K. */
    public interface Product {
        void apply(double[] x, double[] result);
    }

    private final Product product;
    private final double[] b;
    private final double[][] basis;

    /** By column, after the rotations. */
    private final double[][] triangle;

    private final double[] cosines;
    private final double[] sines;
    private final double[] rotated;
    private int products;

    public Gmres(int size, Product product) {
        this.product = product;
        int depth = Math.max(USUAL_DEPTH, Math.min(MOST_DEPTH, MOST_NUMBERS / size));
        b = new double[size];
        basis = new double[depth + 1][];
        triangle = new double[depth + 1][];
        cosines = new double[depth];
        sines = new double[depth];
        rotated = new double[depth + 1];
        for (int index = 0; index <= USUAL_DEPTH; index++) {
            reserve(index);
        }
    }

    private void reserve(int index) {
        if (basis[index] == null) {
            basis[index] = new double[b.length];
            triangle[index] = new double[index + 1];
        }
    }

    /** Returns how often the last solve applied K. */
    public int products() {
        return products;
    }

    /** Overwrites b with the solution, and returns false if the iteration does not reach it. Values that are not finite are left so. */
    public boolean solve(double[] x) {
        products = 0;
        double scale = largest(x);
        if (scale == 0 || !Double.isFinite(scale)) {
            return true;
        }
        // Squares of the values must neither overflow nor vanish.
        scale(x, 1 / Math.max(scale, Double.MIN_NORMAL));
        System.arraycopy(x, 0, b, 0, b.length);
        boolean found = false;
        double previous = Double.POSITIVE_INFINITY;
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            double[] residual = basis[0];
            apply(x, residual);
            for (int i = 0; i < b.length; i++) {
                residual[i] = b[i] - residual[i];
            }
            double miss = largest(residual) / largest(x);
            found = miss <= ROUNDING;
            if (miss <= 50 * TOLERANCE || !(miss < previous / 2)) {
                break;
            }
            previous = miss;
            improve(x, found ? USUAL_DEPTH : cosines.length);
        }
        scale(x, Math.max(scale, Double.MIN_NORMAL));
        return found;
    }

    private void apply(double[] x, double[] result) {
        products++;
        product.apply(x, result);
        add(1, x, result);
    }

    /** The residual is the first vector of the basis. */
    private void improve(double[] x, int mostDepth) {
        double goal = TOLERANCE * Math.sqrt(dot(x, x));
        rotated[0] = normalise(basis[0]);
        goal = Math.max(goal, TOLERANCE * rotated[0]);
        int depth = 0;
        for (; depth < mostDepth && Math.abs(rotated[depth]) > goal; depth++) {
            reserve(depth + 1);
            double[] vector = basis[depth + 1];
            double[] column = triangle[depth];
            apply(basis[depth], vector);
            for (int row = 0; row <= depth; row++) {
                column[row] = dot(basis[row], vector);
                add(-column[row], basis[row], vector);
            }
            rotate(column, depth, normalise(vector));
        }
        for (int index = depth - 1; index >= 0; index--) {
            double weight = rotated[index] / triangle[index][index];
            for (int row = 0; row < index; row++) {
                rotated[row] -= weight * triangle[index][row];
            }
            add(weight, basis[index], x);
        }
    }

    private void rotate(double[] column, int last, double below) {
        for (int row = 0; row < last; row++) {
            double upper = cosines[row] * column[row] + sines[row] * column[row + 1];
            column[row + 1] = cosines[row] * column[row + 1] - sines[row] * column[row];
            column[row] = upper;
        }
        double length = Math.sqrt(column[last] * column[last] + below * below);
        cosines[last] = column[last] / length;
        sines[last] = below / length;
        column[last] = length;
        rotated[last + 1] = -sines[last] * rotated[last];
        rotated[last] *= cosines[last];
    }

    private static double normalise(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        scale(vector, length > 0 ? 1 / length : 0);
        return length;
    }
}
