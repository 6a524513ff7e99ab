package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.study.Study;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a verifier was told.
 *
 * @param claim null for each problem's own
 * @param budget null for a limit on work instead
 * @param portraits whether each conclusion gets one
 */
record Terms(
        @Nullable Claim claim,
        List<Integer> cells,
        List<Integer> steps,
        @Nullable Duration budget,
        boolean portraits) {
    /** The most node-steps of one sample: half a second. It takes a steady ladder to N = 2^20, where ln(N) has the slope 0.07. */
    private static final double USUAL_WORK = 3e8;

    /** The budget that the usual work suits, for one problem. */
    private static final double USUAL_SECONDS = 30;

    /** However short the budget, the ladders that a verdict needs must be allowed. */
    private static final double LEAST_SHARE = 0.25;

    /** An outside solver's sample may take this share of the budget: a verdict needs some five paths climbed to their top. */
    private static final double SAMPLE_SHARE = 1.0 / 16;

    /** Its table of the whole grid may take this share. */
    static final double TABLE_SHARE = 0.2;

    /** An outside solver always has a budget. */
    Terms forStudies(List<Study> studies) {
        return budget == null && studies.stream().anyMatch(Candidate::needsTimeLimit)
                ? new Terms(claim, cells, steps, Verifier.SOLVER_BUDGET, portraits)
                : this;
    }

    double seconds(int problems) {
        return budget == null ? Double.POSITIVE_INFINITY : budget.toNanos() / 1e9 / problems;
    }

    Deadline deadline() {
        return budget == null ? Deadline.NONE : Deadline.in(budget.toNanos() / 1e9);
    }

    /** Returns the work allowed for each of some problems, as a multiple of the usual. */
    double effort(int problems) {
        return budget == null ? 1 : Math.max(LEAST_SHARE, seconds(problems) / USUAL_SECONDS);
    }

    Candidate.Allowance allowance(int problems) {
        return new Candidate.Allowance(USUAL_WORK * effort(problems), SAMPLE_SHARE * seconds(problems));
    }
}
