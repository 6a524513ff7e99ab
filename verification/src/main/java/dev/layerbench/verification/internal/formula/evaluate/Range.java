package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;
import java.util.function.DoublePredicate;

/** An interval that holds a formula's values over a box. Its ends are not rounded outward, and are NaN where a function is not defined. */
record Range(double low, double high) {
    private static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final double GAMMA_TURNS = 1.4616321449683622;

    static Range of(double one, double other) {
        return new Range(Math.min(one, other), Math.max(one, other));
    }

    double width() {
        return high - low;
    }

    double size() {
        return Math.max(-low, high);
    }

    /** Returns the least size of a value. */
    double least() {
        return Math.max(0, Math.max(low, -high));
    }

    /** Returns true if it lies within another, but for rounding. */
    boolean isWithin(Range other) {
        return low >= other.low - 1e-9 * Math.abs(other.low) && high <= other.high + 1e-9 * Math.abs(other.high);
    }

    boolean crossesZero() {
        return low < 0 && high > 0;
    }

    Range reciprocal() {
        return crossesZero() ? ALL : of(1 / (low == 0 ? 0.0 : low), 1 / (high == 0 ? -0.0 : high));
    }

    /** A product with zero is zero, even if the other factor has overflowed. */
    static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private Range times(Range other) {
        Range first = of(product(low, other.low), product(low, other.high));
        Range second = of(product(high, other.low), product(high, other.high));
        return new Range(Math.min(first.low, second.low), Math.max(first.high, second.high));
    }

    /** Applies an operation to this and another operand; {@code same} says that the two are one formula. */
    Range apply(Op op, Range b, boolean same) {
        return switch (op) {
            case ADD -> new Range(low + b.low, high + b.high);
            case SUBTRACT -> new Range(low - b.high, high - b.low);
            case MULTIPLY -> same ? new Range(least() * least(), size() * size()) : times(b);
            case DIVIDE -> times(b.reciprocal());
            case POW -> power(b);
            case MIN, MAX -> new Range(op.apply(low, b.low), op.apply(high, b.high));
            case ABS, COSH, SECH -> of(op.apply(least(), 0), op.apply(size(), 0));
            case SIN, COS -> wave(op);
            case GAMMA ->
                low > GAMMA_TURNS || (low > 0 && high < GAMMA_TURNS) ? of(op.apply(low, 0), op.apply(high, 0)) : ALL;
            case TAN -> width() < Math.PI && Math.tan(low) <= Math.tan(high) ? of(Math.tan(low), Math.tan(high)) : ALL;
            case SQRT, LOG, LOG10 -> of(op.apply(Math.max(0, low), 0), op.apply(high, 0));
            default -> of(op.apply(low, 0), op.apply(high, 0));
        };
    }

    private Range power(Range exponent) {
        if (exponent.width() > 0) {
            return apply(Op.LOG, this, false).times(exponent).apply(Op.EXP, this, false);
        }
        double n = exponent.low;
        if (n % 2 == 0) {
            return of(Math.pow(least(), n), Math.pow(size(), n));
        }
        return n < 0 && crossesZero()
                ? ALL
                : of(Math.pow(n == Math.rint(n) ? low : Math.max(0, low), n), Math.pow(high, n));
    }

    private Range wave(Op op) {
        double crest = op == Op.SIN ? Math.PI / 2 : 0;
        DoublePredicate reaches =
                phase -> Math.floor((high - phase) / (2 * Math.PI)) >= Math.ceil((low - phase) / (2 * Math.PI));
        Range ends = of(op.apply(low, 0), op.apply(high, 0));
        return new Range(reaches.test(crest + Math.PI) ? -1 : ends.low, reaches.test(crest) ? 1 : ends.high);
    }
}
