package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Marching;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Scope;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.Rung;
import java.util.List;

/** Finds the fewest steps that a problem allows: a negative reaction needs short ones. */
public final class LeastSteps {
    /** The error in space hardly depends on M, and with four steps building a march is all of its cost. */
    private static final int USUAL = 4;

    /** A few long steps of a nonlinear equation are another problem, with layers of its own. */
    private static final int NONLINEAR = 16;

    private static final int MOST = 4096;

    private LeastSteps() {}

    /** Returns 0 for a steady problem, and no fewer than the first of the {@code given} values. */
    public static int of(Sweep sweep, List<Integer> given) {
        if (sweep.sample().isSteady()) {
            return 0;
        }
        if (!given.isEmpty()) {
            return Math.max(USUAL, given.get(0));
        }
        Problem sample = sweep.sample();
        int steps = 2
                * sweep.fitSteps(
                        (sample.hasNonlinearity() && !sample.nonlinearity(0).isLinear() ? NONLINEAR : USUAL) / 2.0);
        for (Pair corner : Scope.corners(sweep.pairs())) {
            while (steps < MOST
                    && isTooFew(sweep.at(corner).problem(), sweep.method().time(), steps)) {
                steps *= 2;
            }
        }
        return steps;
    }

    private static boolean isTooFew(Problem problem, TimeScheme time, int steps) {
        try {
            // Half as many leave a margin for the nodes of finer meshes, and keep Crank-Nicolson's pole at a distance.
            Run run = Marching.robust(problem, time)
                    .start(new Rung(CellRule.quarters(problem.pieces(), true).base(), steps / 2), Kernel.SCALAR);
            run.finish();
            return false;
        } catch (IllegalArgumentException | ArithmeticException fault) {
            // Any other fault is reported when its cell is measured.
            return fault instanceof MethodFault.NoConvergence
                    || (fault instanceof TermException term
                            && term.term() == Term.REACTION
                            && Double.isFinite(term.value()));
        }
    }
}
