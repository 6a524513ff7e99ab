package dev.layerbench.core.reference;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One try at the whole solution, with a given tolerance for each element and slab.
 *
 * @param slabs empty if the budget ran out
 * @param progress the share of the time that was covered
 * @param size the largest |u|
 * @param error the estimate, in the units of u
 * @param sensitivity see {@link SlabSolver#sensitivityToReaction}; infinite if the two orders disagree on it
 * @param failure why a nonlinear iteration ended the pass, if one did
 */
record Pass(
        List<Slab> slabs,
        double progress,
        double size,
        double error,
        double sensitivity,
        @Nullable String failure) {
    /** Their factors then take about 100 MB. */
    static int mostElements(Problem problem) {
        return (problem.isSteady() ? 16_384 : 4096)
                / Math.min(16, (int) Math.pow(problem.equations().size(), 2));
    }

    static Pass abandoned(double progress) {
        return new Pass(List.of(), progress, Double.NaN, Double.POSITIVE_INFINITY, 0, null);
    }

    static Pass stalled() {
        return new Pass(
                List.of(),
                0,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                0,
                "the iteration for the shifted terms does not converge: they outweigh the reaction, so that the solution oscillates many times or the problem is nearly singular");
    }

    static Pass diverged(String when, double change) {
        return new Pass(
                List.of(),
                0,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                0,
                "Newton's method does not converge" + when
                        + (change == 0
                                ? ""
                                : Double.isFinite(change)
                                        ? ": the residual, as a correction to u, stays at " + Numbers.rounded(change, 2)
                                        : ": the residual is not finite")
                        + (when.isEmpty()
                                ? ". There may be no solution, or a layer inside that is too sharp or too loosely held to follow; a guess may help"
                                : ". The solution may blow up, or have a front too sharp to follow"));
    }

    double relativeError() {
        return error == 0 ? 0 : Double.isFinite(error / size) ? error / size : Double.POSITIVE_INFINITY;
    }
}
