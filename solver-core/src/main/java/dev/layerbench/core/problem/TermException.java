package dev.layerbench.core.problem;

import dev.layerbench.core.internal.text.Numbers;

/** A term of the problem has a value that the method cannot work with. The message says where and why. */
public final class TermException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Term term;
    private final double value;
    private final double x;
    private final double t;

    /** Describes the fault; {@code expectation} completes "it must be ...". */
    public TermException(Term term, double value, double x, double t, String expectation) {
        super(term.description() + " is " + Numbers.brief(value) + " at x = " + Numbers.brief(x)
                + (t == 0 ? "" : ", t = " + Numbers.brief(t)) + "; it must be " + expectation);
        this.term = term;
        this.value = value;
        this.x = x;
        this.t = t;
    }

    /** Returns the term at fault. */
    public Term term() {
        return term;
    }

    /** Returns its value. */
    public double value() {
        return value;
    }

    /** Returns where it has that value. */
    public double x() {
        return x;
    }

    /** Returns when it has that value. */
    public double t() {
        return t;
    }
}
