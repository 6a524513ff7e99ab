package dev.layerbench.core.internal.field;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;

/** What each term's values must satisfy. */
public final class TermChecks {
    /** An offset just inside a piece, so that a term such as {@code sign(x - d)} gives the piece's own value at its end. */
    public static final double JUST_INSIDE = 1e-300;

    private TermChecks() {}

    public static boolean mustBePositive(Term term) {
        return term == Term.DIFFUSION || term == Term.CAPACITY;
    }

    /** Throws unless the value is finite and, for the diffusion and the capacity, positive. */
    public static void require(Term term, double value, double x, double t) {
        if (!Double.isFinite(value)) {
            throw new TermException(term, value, x, t, "finite");
        }
        if (term == Term.DIFFUSION && value <= 0) {
            throw new TermException(term, value, x, t, "positive");
        }
        if (term == Term.CAPACITY && value <= 0) {
            throw new TermException(term, value, x, t, "positive, or the equation runs backward in time");
        }
    }

    /** Throws if a step is too long for a negative reaction, which would turn growth into oscillation. */
    public static void requireShortStep(double reaction, double capacity, double span, double x, double t) {
        if (reaction * (span / capacity) + 1 < 0) {
            throw new TermException(
                    Term.REACTION,
                    reaction,
                    x,
                    t,
                    "at least " + Numbers.brief(-capacity / span)
                            + ", or the matrix loses its diagonal dominance (more time steps lower that bound)");
        }
    }
}
