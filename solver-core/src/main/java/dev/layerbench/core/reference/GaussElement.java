package dev.layerbench.core.reference;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The element [-1, 1], on which a polynomial is its values at {@code n} Gauss points. Immutable.
 *
 * <p>With traces {@code L} and {@code R} at its ends, the slope is {@code q = D u + (r/w)(R - r.u) - (l/w)(L - l.u)},
 * where {@code l} and {@code r} extrapolate to the ends and {@code w} are the weights. The second derivative is
 * {@code D q}, plus a penalty on the same two jumps (Cockburn, Gopalakrishnan and Lazarov, SIAM J. Numer. Anal. 47, 2009).
 */
final class GaussElement {
    /** The penalty {@code 2k/h}, in this element's units. */
    static final double PENALTY = 1;

    final int n;
    final double[] points;
    final double[] weights;
    final double[] toLeft;
    final double[] toRight;
    final double[] slope;

    /** {@code l/w} and {@code r/w}: how a jump at an end acts on each point. */
    final double[] leftLift;

    final double[] rightLift;

    /** The second derivative is {@code curvature u + fromLeft L + fromRight R}. */
    final double[] curvature;

    final double[] fromLeft;
    final double[] fromRight;

    /** The outward slope at the left end is {@code leftFlux . u + acrossFlux R}, plus a multiple of {@code L}. */
    final double[] leftFlux;

    final double[] rightFlux;
    final double acrossFlux;

    final double[] toLegendre;
    private final double[] toPowers;

    /** From a polynomial to its left and right half, and the halves' shares in the projection back. */
    private final double[][] toHalf = new double[2][];

    private final double[][] fromHalf = new double[2][];

    /** The number of points must be even. */
    GaussElement(int n) {
        this.n = n;
        points = Polynomials.roots(n, 0);
        weights = Arrays.stream(points)
                .map(x -> 2 * (1 - x * x) / Math.pow(n * Polynomials.legendre(n - 1, x), 2))
                .toArray();
        toLeft = Polynomials.weights(points, -1);
        toRight = Polynomials.weights(points, 1);
        slope = Polynomials.differentiation(points);
        leftLift = vector(i -> toLeft[i] / weights[i]);
        rightLift = vector(i -> toRight[i] / weights[i]);
        double[] lifted = matrix((i, j) -> slope[i * n + j] - rightLift[i] * toRight[j] + leftLift[i] * toLeft[j]);
        curvature = matrix((i, j) ->
                column(slope, i * n, lifted, j) - PENALTY * (rightLift[i] * toRight[j] + leftLift[i] * toLeft[j]));
        fromLeft = vector(i -> PENALTY * leftLift[i] - Polynomials.dot(slope, i * n, leftLift, 0, n));
        fromRight = vector(i -> PENALTY * rightLift[i] + Polynomials.dot(slope, i * n, rightLift, 0, n));
        leftFlux = vector(j -> -column(toLeft, 0, lifted, j) - PENALTY * toLeft[j]);
        rightFlux = vector(j -> column(toRight, 0, lifted, j) - PENALTY * toRight[j]);
        acrossFlux = -Polynomials.dot(toLeft, 0, rightLift, 0, n);
        toLegendre = matrix((k, i) -> (k + 0.5) * weights[i] * Polynomials.legendre(k, points[i]));
        toPowers = Polynomials.toPowers(n);
        for (int side = 0; side < 2; side++) {
            int shift = 2 * side - 1;
            double[] half = matrix((i, j) -> Polynomials.weights(points, (points[i] + shift) / 2)[j]);
            toHalf[side] = half;
            fromHalf[side] = matrix((i, j) -> half[j * n + i] * weights[j] / (2 * weights[i]));
        }
    }

    private interface Entry {
        double at(int row, int column);
    }

    private double[] matrix(Entry entry) {
        return IntStream.range(0, n * n)
                .mapToDouble(index -> entry.at(index / n, index % n))
                .toArray();
    }

    private double[] vector(IntToDoubleFunction entry) {
        return IntStream.range(0, n).mapToDouble(entry).toArray();
    }

    private double column(double[] row, int from, double[] matrix, int column) {
        return IntStream.range(0, n)
                .mapToDouble(k -> row[from + k] * matrix[k * n + column])
                .sum();
    }

    /** Returns the size of the last two Legendre coefficients: what a polynomial two degrees lower would miss. */
    double tail(double[] values, int from) {
        double last = 0;
        double before = 0;
        for (int i = 0; i < n; i++) {
            last += toLegendre[(n - 1) * n + i] * values[from + i];
            before += toLegendre[(n - 2) * n + i] * values[from + i];
        }
        return Math.abs(last) + Math.abs(before);
    }

    /** Returns the largest tail of several polynomials. */
    double largestTail(double[] values) {
        double largest = 0;
        for (int from = 0; from < values.length; from += n) {
            largest = Math.max(largest, tail(values, from));
        }
        return largest;
    }

    /** Returns true if the last coefficients hardly fall, and are not negligible beside an error. */
    boolean isRough(double[] values, double error) {
        double tail = tail(values, 0);
        double before = Math.abs(Polynomials.dot(toLegendre, (n - 3) * n, values, 0, n))
                + Math.abs(Polynomials.dot(toLegendre, (n - 4) * n, values, 0, n));
        return 4 * tail > before && 30 * tail > error;
    }

    /** Returns the same polynomials on the left half (side 0) or the right. */
    double[] half(double[] values, int side) {
        double[] half = new double[values.length];
        for (int from = 0; from < half.length; from += n) {
            Polynomials.multiply(toHalf[side], n, values, from, half, from);
        }
        return half;
    }

    /** Returns the polynomials nearest to two halves, in the mean square. */
    double[] joined(double[] left, double[] right) {
        double[] whole = new double[left.length];
        for (int i = 0; i < whole.length; i++) {
            whole[i] = Polynomials.dot(fromHalf[0], i % n * n, left, i - i % n, n)
                    + Polynomials.dot(fromHalf[1], i % n * n, right, i - i % n, n);
        }
        return whole;
    }

    /** Replaces values by the coefficients of powers. Going by way of Legendre's keeps the rounding of each small. */
    void valuesToPowers(double[] values, int from, double[] work) {
        Polynomials.multiply(toLegendre, n, values, from, work, 0);
        Polynomials.multiply(toPowers, n, work, 0, values, from);
    }
}
