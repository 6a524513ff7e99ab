package dev.layerbench.core.march;

import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import java.util.Locale;

/** How a step is taken. */
public enum TimeScheme {
    /** Second order, with every term taken at the middle of the step. */
    CRANK_NICOLSON(0.5),
    /** First order, with every term taken at the new level. */
    BACKWARD_EULER(1),
    /** The backward difference of second order. Its first step is backward Euler. */
    BDF2(1),
    /** The one scheme for a Caputo derivative, which is taken of the piecewise linear interpolant in time. All else is as in backward Euler. */
    L1(1),
    /** In two dimensions, a step of backward Euler in x and then one in y. In one dimension it is backward Euler. */
    FRACTIONAL_STEP(1);

    private final double implicitness;

    TimeScheme(double implicitness) {
        this.implicitness = implicitness;
    }

    /** Returns {@link #L1} for a problem with a Caputo derivative, and otherwise this. */
    public TimeScheme orL1(Problem problem) {
        return problem.has(Argument.Kind.CAPUTO) ? L1 : this;
    }

    /** Returns the weight of the new level, which is also how far into the step the terms are taken. */
    public double implicitness() {
        return implicitness;
    }

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
