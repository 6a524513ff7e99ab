package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.List;

/** The rates {@link Rates#ROOTS}: at each end, the least over time of the positive root of {@code k r^2 - q r - B}. */
final class CharacteristicRoots {
    /** The step of the second-order difference for {@code p_x}, as a share of the piece. */
    private static final double DIFFERENCE_STEP = 0x1p-17;

    private CharacteristicRoots() {}

    static double[] of(Problem problem) {
        double[] rates = new double[2 * problem.pieces()];
        for (int index = 0; index < rates.length; index++) {
            int piece = index / 2;
            int inward = index % 2 == 0 ? 1 : -1;
            rates[index] = new Minimum(problem, piece).overTime(t -> root(problem, piece, inward, t));
        }
        return rates;
    }

    private static double root(Problem problem, int piece, int inward, double t) {
        double anchor = inward > 0 ? problem.start(piece) : problem.end(piece);
        double step = inward * DIFFERENCE_STEP * (problem.end(piece) - problem.start(piece));
        for (Term term : List.of(Term.DIFFUSION, Term.CONVECTION, Term.REACTION)) {
            TermChecks.require(term, problem.field(term, piece).at(anchor, 0, t), anchor, t);
        }
        double inside = inward * TermChecks.JUST_INSIDE;
        // Everything is divided by k first, so that multiplying the equation by any function changes nothing.
        double drift = overDiffusion(problem, Term.CONVECTION, piece, anchor, inside, t);
        double near = overDiffusion(problem, Term.CONVECTION, piece, anchor, step, t) - drift;
        double far = overDiffusion(problem, Term.CONVECTION, piece, anchor, 2 * step, t) - drift;
        double decay = Math.max(overDiffusion(problem, Term.REACTION, piece, anchor, inside, t), 0)
                + Math.abs((4 * near - far) / (2 * step));
        if (!problem.isSteady()) {
            decay += overDiffusion(problem, Term.CAPACITY, piece, anchor, inside, t) / problem.endTime();
        }
        double q = inward * drift;
        double radical = Math.hypot(q, 2 * Math.sqrt(decay));
        return q >= 0 ? (q + radical) / 2 : 2 * decay / (radical - q);
    }

    private static double overDiffusion(Problem problem, Term term, int piece, double anchor, double offset, double t) {
        double diffusion = problem.field(Term.DIFFUSION, piece).at(anchor, offset, t);
        double value = problem.field(term, piece).at(anchor, offset, t);
        TermChecks.require(Term.DIFFUSION, diffusion, anchor + offset, t);
        TermChecks.require(term, value, anchor + offset, t);
        return value / diffusion;
    }
}
