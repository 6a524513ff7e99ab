package dev.layerbench.verification.internal.error;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The 7-point Kronrod rule on [0, 1], with the 3-point Gauss rule among its points. Values are read from an index on. */
final class Kronrod {
    static final int POINTS = 7;

    private static final double[] ABSCISSAE = {0.9604912687080203, 0.7745966692414834, 0.43424374934680254, 0};
    private static final double[] KRONROD = {
        0.10465622602646726, 0.26848808986833345, 0.40139741477596225, 0.45091653865847414
    };
    private static final double[] GAUSS = {0, 5.0 / 9, 0, 8.0 / 9};

    private static final double[] PLACES = each((half, side) -> (1 + side * ABSCISSAE[half]) / 2);
    private static final double[] WEIGHTS = each((half, side) -> KRONROD[half] / 2);
    private static final double[] DIFFERENCES = each((half, side) -> (KRONROD[half] - GAUSS[half]) / 2);
    private static final double[] TO_START = lagrange(0);
    private static final double[] TO_END = lagrange(1);

    /** A kink this near an end changes an integral by about the square of it. */
    private static final double MARGIN = 1e-4;

    private static final int SECANT_STEPS = 6;

    private Kronrod() {}

    private static double[] each(ToDoubleBiFunction<Integer, Integer> value) {
        return IntStream.range(0, POINTS)
                .mapToDouble(point ->
                        value.applyAsDouble(Math.min(point, POINTS - 1 - point), Integer.signum(point - POINTS / 2)))
                .toArray();
    }

    private static double[] lagrange(double place) {
        return IntStream.range(0, POINTS)
                .mapToDouble(point -> IntStream.range(0, POINTS)
                        .filter(other -> other != point)
                        .mapToDouble(other -> (place - PLACES[other]) / (PLACES[point] - PLACES[other]))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
    }

    static double place(int point) {
        return PLACES[point];
    }

    private static double dot(double[] weights, double[] values, int from) {
        double sum = 0;
        for (int point = 0; point < POINTS; point++) {
            sum += weights[point] * values[from + point];
        }
        return sum;
    }

    static double integral(double[] values, int from) {
        return dot(WEIGHTS, values, from);
    }

    /** Returns the distance from the Gauss rule, which is far more than the error unless the function is rough. */
    static double doubt(double[] values, int from) {
        return Math.abs(dot(DIFFERENCES, values, from));
    }

    /** Adds the places where the polynomial through the values changes sign. */
    static void addZeros(double[] values, int from, DoubleArrayList zeros) {
        double left = dot(TO_START, values, from);
        for (int point = 0; point <= POINTS; point++) {
            double right = point == POINTS ? dot(TO_END, values, from) : values[from + point];
            if (left * Math.signum(right) < 0) {
                double zero = zero(
                        values,
                        from,
                        point == 0 ? 0 : PLACES[point - 1],
                        left,
                        point == POINTS ? 1 : PLACES[point],
                        right);
                if (zero > MARGIN && zero < 1 - MARGIN) {
                    zeros.add(zero);
                }
            }
            left = right;
        }
    }

    private static double zero(double[] values, int from, double start, double atStart, double end, double atEnd) {
        double[] newton = Arrays.copyOfRange(values, from, from + POINTS);
        for (int order = 1; order < POINTS; order++) {
            for (int point = POINTS - 1; point >= order; point--) {
                newton[point] = (newton[point] - newton[point - 1]) / (PLACES[point] - PLACES[point - order]);
            }
        }
        double older = start;
        double atOlder = atStart;
        double newer = end;
        double atNewer = atEnd;
        for (int step = 0; step < SECANT_STEPS && atNewer != atOlder; step++) {
            double next = Math.max(start, Math.min(end, newer - atNewer * (newer - older) / (atNewer - atOlder)));
            older = newer;
            atOlder = atNewer;
            newer = next;
            atNewer = 0;
            for (int point = POINTS - 1; point >= 0; point--) {
                atNewer = atNewer * (next - PLACES[point]) + newton[point];
            }
        }
        return newer;
    }
}
