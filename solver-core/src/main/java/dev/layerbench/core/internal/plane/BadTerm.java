package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.text.Numbers;

/** A term or a condition has a value that the method cannot work with. */
public final class BadTerm extends MethodFault {
    private static final long serialVersionUID = 1L;

    /** A {@link PlaneTerm} or a {@link Side}. */
    public final Enum<?> part;

    private BadTerm(Enum<?> part, String message) {
        super(message);
        this.part = part;
    }

    /** {@code expectation} completes "it must be". */
    static BadTerm of(Enum<?> part, String name, double value, double x, double y, double t, String expectation) {
        return new BadTerm(part, name + " is " + Numbers.brief(value) + at(x, y, t) + "; it must be " + expectation);
    }

    public static String at(double x, double y, double t) {
        return " at x = " + Numbers.brief(x) + ", y = " + Numbers.brief(y)
                + (t == 0 ? "" : ", t = " + Numbers.brief(t));
    }
}
