package dev.layerbench.verification.internal.decide;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The function {@code size^-power ln(size)^logs}. Laws are ordered from the weakest, which falls most slowly. */
public record Law(double power, double logs) implements Comparable<Law> {
    public static final Law CONSTANT = new Law(0, 0);

    /** Orders that are closer than this are not told apart. */
    static final double RESOLUTION = 0.012;

    /** Returns the law that an exact function follows from some size on, if it has this form. */
    static Optional<Law> at(double size, DoubleUnaryOperator function) {
        double[] x = DoubleStream.of(0, 2, 4, 6)
                .map(more -> Math.log(size) + more * Math.log(2))
                .toArray();
        IntToDoubleFunction slope =
                k -> Math.log(function.applyAsDouble(Math.exp(x[k + 1])) / function.applyAsDouble(Math.exp(x[k])))
                        / (x[k + 1] - x[k]);
        IntToDoubleFunction ofLog = k -> Math.log(x[k + 1] / x[k]) / (x[k + 1] - x[k]);
        double logs = Math.rint(2
                        * (slope.applyAsDouble(2) - slope.applyAsDouble(1))
                        / (ofLog.applyAsDouble(2) - ofLog.applyAsDouble(1)))
                / 2;
        IntToDoubleFunction power = k -> logs * ofLog.applyAsDouble(k) - slope.applyAsDouble(k);
        return Math.abs(power.applyAsDouble(2) - power.applyAsDouble(0)) <= 1e-3 && Math.abs(logs) <= 20
                ? Optional.of(new Law(Math.rint(12e5 * power.applyAsDouble(2)) / 12e5 + 0.0, logs + 0.0))
                : Optional.empty();
    }

    public double of(double size) {
        return Math.pow(size, -power) * Math.pow(Math.log(size), logs);
    }

    /** Returns true if this is at most a constant times {@code bound}. */
    public boolean isWithin(Law bound) {
        return logs <= bound.logs
                ? power > bound.power - RESOLUTION
                : power > bound.power + (logs > 0 ? 1e-5 : RESOLUTION);
    }

    @Override
    public int compareTo(Law other) {
        return power != other.power ? Double.compare(power, other.power) : Double.compare(other.logs, logs);
    }
}
