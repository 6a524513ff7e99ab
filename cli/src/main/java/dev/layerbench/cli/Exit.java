package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.verification.verdict.Verdict;

/** The exit codes. */
final class Exit {
    static final int DONE = 0;
    static final int NO = 1;
    static final int FAILED = 2;
    static final int UNDECIDED = 3;

    private Exit() {}

    static int of(Verdict verdict) {
        return switch (verdict) {
            case CONFIRMED -> DONE;
            case REFUTED -> NO;
            case INCONCLUSIVE -> UNDECIDED;
        };
    }

    static int of(Comparison comparison) {
        if (!comparison.failures().isEmpty()) {
            return FAILED;
        }
        return switch (comparison.verdict()) {
            case PASSED -> DONE;
            case REGRESSED -> NO;
            case INCONCLUSIVE -> UNDECIDED;
        };
    }
}
