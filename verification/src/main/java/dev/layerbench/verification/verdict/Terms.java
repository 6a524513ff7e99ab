package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.sweep.Deadline;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a verifier was told.
 *
 * @param claim null for each problem's own
 * @param budget null for a limit on work instead
 */
record Terms(
        @Nullable Claim claim,
        List<Integer> cells,
        List<Integer> steps,
        @Nullable Duration budget) {
    /** The most node-steps of one sample: half a second. It takes a steady ladder to N = 2^20, where ln(N) has the slope 0.07. */
    private static final double USUAL_WORK = 3e8;

    /** The budget that the usual work suits, for one problem. */
    private static final double USUAL_SECONDS = 30;

    /** However short the budget, the ladders that a verdict needs must be allowed. */
    private static final double LEAST_SHARE = 0.25;

    Deadline deadline() {
        return budget == null ? Deadline.NONE : Deadline.in(budget.toNanos() / 1e9);
    }

    /** Returns the work allowed for each of some problems, as a multiple of the usual. */
    double effort(int problems) {
        return budget == null ? 1 : Math.max(LEAST_SHARE, budget.toNanos() / 1e9 / problems / USUAL_SECONDS);
    }

    double mostWork(int problems) {
        return USUAL_WORK * effort(problems);
    }
}
