package dev.layerbench.core.internal.search;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds where a function changes sign. */
public final class Zeros {
    private static final int SECANT_STEPS = 3;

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

    /**
     * The same for a function that is mostly smooth, in about a quarter of the steps. A zero at either end counts, and the result is NaN
     * wherever the function is. It takes the Illinois form of the secant, and halves the bit patterns whenever that gains little.
     */
    public static double quickly(DoubleUnaryOperator function, double from, double to) {
        double[] places = {from, to};
        double[] values = {function.applyAsDouble(from), function.applyAsDouble(to)};
        if (!(Math.signum(values[0]) * Math.signum(values[1]) < 0)) {
            return values[0] == 0 ? from : values[1] == 0 ? to : Double.NaN;
        }
        double[] weights = values.clone();
        double checkpoint = Double.POSITIVE_INFINITY;
        for (int step = 0, last = -1; rank(places[0]) + 1 < rank(places[1]); step++) {
            long left = rank(places[0]);
            long right = rank(places[1]);
            double secant = places[0] + (places[1] - places[0]) * (weights[0] / (weights[0] - weights[1]));
            boolean slow = step % SECANT_STEPS == 0 && (double) right - left > checkpoint / 2;
            checkpoint = step % SECANT_STEPS == 0 && !slow ? (double) right - left : checkpoint;
            double next = ranked(
                    slow || !Double.isFinite(secant) || !Double.isFinite(weights[0] - weights[1])
                            ? (left >> 1) + (right >> 1) + (left & right & 1)
                            : Math.max(left + 1, Math.min(right - 1, rank(secant))));
            double value = function.applyAsDouble(next);
            if (value == 0 || Double.isNaN(value)) {
                return value == 0 ? next : Double.NaN;
            }
            int side = (value > 0) == (values[0] > 0) ? 0 : 1;
            weights[1 - side] /= side == last ? 2 : 1;
            places[side] = next;
            values[side] = value;
            weights[side] = value;
            last = side;
        }
        return places[Math.abs(values[0]) <= Math.abs(values[1]) ? 0 : 1];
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
