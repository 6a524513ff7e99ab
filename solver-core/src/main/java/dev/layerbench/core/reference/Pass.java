package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Problem;
import java.util.List;

/**
 * One try at the whole solution, with a given tolerance for each element and slab.
 *
 * @param slabs empty if the budget ran out
 * @param progress the share of the time that was covered
 * @param size the largest |u|
 * @param error the estimate, in the units of u
 * @param sensitivity see {@link SlabSolver#sensitivityToReaction}; infinite if the two orders disagree on it
 */
record Pass(List<Slab> slabs, double progress, double size, double error, double sensitivity) {
    /** Their factors then take about 100 MB. */
    static int mostElements(Problem problem) {
        return problem.isSteady() ? 16_384 : 4096;
    }

    static Pass abandoned(double progress) {
        return new Pass(List.of(), progress, Double.NaN, Double.POSITIVE_INFINITY, 0);
    }

    double relativeError() {
        return error == 0 ? 0 : Double.isFinite(error / size) ? error / size : Double.POSITIVE_INFINITY;
    }
}
