package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;

/** What an equation depends on besides its own unknown and that one's derivatives at the point. Immutable. */
public final class Argument {
    /** The kinds of argument. */
    public enum Kind {
        VALUE,
        SLOPE,
        SHIFTED,
        DELAYED,
        CAPUTO
    }

    private final Kind kind;
    private final String unknown;
    private final double amount;

    private Argument(Kind kind, String unknown, double amount) {
        this.kind = kind;
        this.unknown = unknown;
        this.amount = amount;
    }

    /** Returns the value of another unknown of a system. */
    public static Argument valueOf(String unknown) {
        return new Argument(Kind.VALUE, unknown, 0);
    }

    /** Returns the first derivative by x of another unknown of a system. */
    public static Argument slopeOf(String unknown) {
        return new Argument(Kind.SLOPE, unknown, 0);
    }

    /** Returns any unknown at {@code x + shift}. Beyond an end, that is its boundary value there, as a function of x and t. */
    public static Argument shifted(String unknown, double shift) {
        if (!Double.isFinite(shift)) {
            throw new IllegalArgumentException("the shift is " + shift + "; it must be finite");
        }
        return new Argument(Kind.SHIFTED, unknown, shift);
    }

    /** Returns any unknown at {@code t - delay}, with the problem's delay. */
    public static Argument delayed(String unknown) {
        return new Argument(Kind.DELAYED, unknown, 0);
    }

    /** Returns the Caputo derivative from t = 0 of an equation's own unknown. Its weight may not be positive, like that of {@code u_t}. */
    public static Argument caputo(String unknown, double order) {
        if (!(order > 0 && order < 1)) {
            throw new IllegalArgumentException("the order of a Caputo derivative is " + Numbers.brief(order)
                    + "; it must lie strictly between 0 and 1");
        }
        return new Argument(Kind.CAPUTO, unknown, order);
    }

    /** Returns its kind. */
    public Kind kind() {
        return kind;
    }

    /** Returns the name of the unknown that it is taken of. */
    public String unknown() {
        return unknown;
    }

    /** Returns the shift, or the order of the derivative; otherwise 0. */
    public double amount() {
        return amount;
    }
}
