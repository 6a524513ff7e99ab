package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.MarchSolver;
import dev.layerbench.verification.internal.error.WholeExact;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;

/** What a coarse and stable march shows of a problem: the size of its solution, and the fewest steps that it needs. */
final class CoarseSolution {
    /** The error in space hardly depends on M, and with four steps building a march is all of its cost. */
    private static final int USUAL_STEPS = 4;

    /** A few long steps of a nonlinear equation are another problem, with layers of its own. */
    private static final int NONLINEAR_STEPS = 16;

    private static final int MOST_STEPS = 4096;
    private static final int PLANE_CELLS = 16;

    /** Levels that show less than this share of the solution lie at its zeros. */
    private static final double SHOWN = 0.01;

    private CoarseSolution() {}

    private static DiscreteSolution start(Problem problem, TimeScheme time, int steps) {
        Rung rung = new Rung(
                problem.plane().isPresent()
                        ? PLANE_CELLS
                        : CellRule.quarters(problem.pieces(), true).base(),
                steps);
        return MarchSolver.robust(problem, time).start(rung, Kernel.SCALAR);
    }

    /** Returns the largest |u| on some levels. */
    static double size(Problem problem, int steps) {
        DiscreteSolution march = start(problem, TimeScheme.CRANK_NICOLSON, steps);
        double[] values = new double[march.cells() + 1];
        // On a mesh that misses the data, the march can be far larger than the solution.
        List<Field.Sampler> exact = !problem.hasExact() || problem.plane().isPresent()
                ? List.of()
                : WholeExact.of(problem).stream()
                        .map(unknown -> unknown.sampler(march.anchors(), march.offsets()))
                        .toList();
        double largest = 0;
        do {
            for (int unknown = 0; unknown < march.unknowns(); unknown++) {
                if (exact.isEmpty()) {
                    march.copyTo(unknown, values);
                } else {
                    exact.get(unknown).sample(march.time(), values);
                }
                largest = Arrays.stream(values).map(Math::abs).reduce(largest, Math::max);
            }
        } while (march.advance());
        return largest;
    }

    /** Returns the fewest steps that suit each corner of a grid; 0 for a steady problem. */
    static int leastSteps(Instances instances) {
        Problem sample = instances.sample();
        if (sample.isSteady()) {
            return 0;
        }
        boolean nonlinear = !sample.isLinear();
        TimeScheme time = instances.candidate().method().map(Method::time).orElse(TimeScheme.CRANK_NICOLSON);
        int steps = 2 * instances.fitSteps((nonlinear ? NONLINEAR_STEPS : USUAL_STEPS) / 2.0);
        for (Parameters corner : Parameters.corners(instances.grid())) {
            while (steps < MOST_STEPS && isTooFew(instances.at(corner).problem(), time, steps)) {
                steps *= 2;
            }
        }
        return steps;
    }

    /** A negative reaction needs short steps, and a solution that oscillates needs levels between its zeros. */
    private static boolean isTooFew(Problem problem, TimeScheme time, int steps) {
        try {
            // Half as many leave a margin for the nodes of finer meshes, and keep Crank-Nicolson's pole at a distance.
            start(problem, time, steps / 2).finish();
            return size(problem, steps) < SHOWN * size(problem, 7 * steps);
        } catch (IllegalArgumentException | ArithmeticException fault) {
            // Any other fault is reported when its instance is measured.
            return fault instanceof MethodFault.NoConvergence
                    || (fault instanceof TermException term
                            && term.term() == Term.REACTION
                            && Double.isFinite(term.value()));
        }
    }
}
