package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;

/** Convection times a length, over diffusion. */
public final class Peclet {
    private Peclet() {}

    /** Returns that of one linear equation at a point. */
    public static double of(Problem equation, double length, double anchor, double offset, double t) {
        int piece = Domain.pieceAt(equation, anchor, offset);
        return Math.abs(equation.field(Term.CONVECTION, piece).at(anchor, offset, t))
                * length
                / equation.field(Term.DIFFUSION, piece).at(anchor, offset, t);
    }
}
