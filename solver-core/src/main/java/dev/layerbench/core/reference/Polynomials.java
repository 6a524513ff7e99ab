package dev.layerbench.core.reference;

import dev.layerbench.core.internal.search.Zeros;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Legendre polynomials on [-1, 1], and interpolation through given points. Matrices are stored row by row. */
final class Polynomials {
    private static final int CELLS_FOR_ROOTS = 2000;

    private Polynomials() {}

    static double legendre(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int k = 0; k < degree; k++) {
            double next = ((2 * k + 1) * x * current - k * previous) / (k + 1);
            previous = current;
            current = next;
        }
        return current;
    }

    /** Returns the roots in (-1, 1) of {@code P_degree - share * P_(degree-1)}: Gauss's for share 0, Radau's for 1. */
    static double[] roots(int degree, double share) {
        DoubleUnaryOperator function = x -> legendre(degree, x) - share * legendre(degree - 1, x);
        // An odd count of cells keeps the root at 0 inside one.
        int cells = CELLS_FOR_ROOTS + 1;
        return IntStream.range(0, cells - 1)
                .mapToDouble(cell -> Zeros.between(function, -1 + 2.0 * cell / cells, -1 + 2.0 * (cell + 1) / cells))
                .filter(root -> !Double.isNaN(root))
                .toArray();
    }

    /** Overwrites {@code weights} with each point's share in the interpolant's value at {@code x}. */
    static void weights(double[] points, double x, double[] weights) {
        for (int i = 0; i < points.length; i++) {
            double above = 1;
            double below = 1;
            for (int j = 0; j < points.length; j++) {
                above *= j == i ? 1 : x - points[j];
                below *= j == i ? 1 : points[i] - points[j];
            }
            weights[i] = above / below;
        }
    }

    static double[] weights(double[] points, double x) {
        double[] weights = new double[points.length];
        weights(points, x, weights);
        return weights;
    }

    /** Returns the matrix from values at the points to the interpolant's slopes there. Its rows sum to zero. */
    static double[] differentiation(double[] points) {
        int n = points.length;
        double[] products = new double[n];
        Arrays.fill(products, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                products[i] *= j == i ? 1 : points[i] - points[j];
            }
        }
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (j != i) {
                    matrix[i * n + j] = products[i] / (products[j] * (points[i] - points[j]));
                    matrix[i * n + i] -= matrix[i * n + j];
                }
            }
        }
        return matrix;
    }

    /** Returns the matrix from Legendre coefficients to those of the powers of x. */
    static double[] toPowers(int n) {
        double[] matrix = new double[n * n];
        matrix[0] = 1;
        for (int k = 0; k + 1 < n; k++) {
            for (int power = 0; power <= k + 1; power++) {
                double raised = power > 0 ? (2 * k + 1) * matrix[(power - 1) * n + k] : 0;
                matrix[power * n + k + 1] = (raised - (k > 0 ? k * matrix[power * n + k - 1] : 0)) / (k + 1);
            }
        }
        return matrix;
    }

    /** Returns a polynomial's value, from its coefficients with the lowest power first. */
    static double horner(double[] powers, double x) {
        double sum = 0;
        for (int power = powers.length - 1; power >= 0; power--) {
            sum = sum * x + powers[power];
        }
        return sum;
    }

    static double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    /** Overwrites {@code n} entries of {@code product}. */
    static void multiply(double[] matrix, int n, double[] vector, int from, double[] product, int to) {
        for (int i = 0; i < n; i++) {
            product[to + i] = dot(matrix, i * n, vector, from, n);
        }
    }
}
