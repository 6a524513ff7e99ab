package dev.layerbench.core.internal.search;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds where a function changes sign. */
public final class Zeros {
    private Zeros() {}

    /**
     * Returns the double nearest to a change of sign between two points, or NaN if the signs there are not opposite. It
     * halves the range of bit patterns, and so takes at most 64 steps, however close to 0 the place is.
     */
    public static double between(DoubleUnaryOperator function, double from, double to) {
        double low = function.applyAsDouble(from);
        double high = function.applyAsDouble(to);
        if (!(Math.signum(low) * Math.signum(high) < 0)) {
            return Double.NaN;
        }
        long left = rank(from);
        long right = rank(to);
        while (left + 1 < right) {
            long middle = left < 0 && right > 0 ? 0 : left + (right - left) / 2;
            double value = function.applyAsDouble(ranked(middle));
            if (value == 0 || Double.isNaN(value)) {
                return ranked(middle);
            }
            if ((value > 0) == (low > 0)) {
                left = middle;
                low = value;
            } else {
                right = middle;
                high = value;
            }
        }
        // Next to a pole the values are largest, and either neighbour will do.
        return ranked(Math.abs(low) <= Math.abs(high) ? left : right);
    }

    /** Returns a place for each change of sign in values sampled at increasing points. Zeros and NaN are passed over. */
    public static double[] among(DoubleUnaryOperator function, double[] points, double[] values) {
        DoubleStream.Builder zeros = DoubleStream.builder();
        int last = -1;
        for (int i = 0; i < points.length; i++) {
            if (values[i] > 0 || values[i] < 0) {
                if (last >= 0 && (values[i] > 0) != (values[last] > 0)) {
                    zeros.add(between(function, points[last], points[i]));
                }
                last = i;
            }
        }
        return zeros.build().filter(Double::isFinite).toArray();
    }

    private static long rank(double x) {
        return x < 0 ? -Double.doubleToLongBits(-x) : Double.doubleToLongBits(x + 0.0);
    }

    private static double ranked(long rank) {
        return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
    }
}
