package dev.layerbench.core.march;

import dev.layerbench.core.problem.Problem;

/**
 * The times of a march. A steady problem has no steps, and takes one solve.
 *
 * @param implicitness the weight of the new level
 * @param reach {@code U_t} is the change up to where the terms are taken, over this share of a step
 */
record Clock(double endTime, int steps, double implicitness, double reach) {
    /** BDF2 is a backward Euler step of this length from {@code (4 U[n] - U[n-1]) / 3}. */
    private static final double TWO_STEP_REACH = 2.0 / 3;

    static Clock of(Problem problem, TimeScheme scheme, int steps) {
        return problem.isSteady()
                ? new Clock(0, 0, 1, 1)
                : new Clock(
                        problem.endTime(),
                        steps,
                        scheme.implicitness(),
                        scheme == TimeScheme.BDF2 ? TWO_STEP_REACH : scheme.implicitness());
    }

    double time(double level) {
        return steps == 0 ? 0 : endTime * (level / steps);
    }

    double span() {
        return time(reach);
    }
}
