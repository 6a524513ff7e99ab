package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.core.internal.text.Numbers;

/** Turns an interval and two allocations into a verdict. */
record Judge(Tolerance tolerance) {
    /** What is known of one benchmark that both sides have. */
    record Evidence(Identity identity, Side old, Side now, Ratios.Interval slowdown, Allocation allocation) {}

    Comparison.Change change(Ratios.Interval slowdown, Allocation allocation) {
        if (allocation == Allocation.MORE || slowdown.low() > tolerance.limit()) {
            return Comparison.Change.REGRESSED;
        }
        if (allocation == Allocation.NO_MORE && slowdown.high() <= tolerance.limit()) {
            return slowdown.high() < 1 / tolerance.limit() ? Comparison.Change.IMPROVED : Comparison.Change.UNCHANGED;
        }
        return Comparison.Change.INCONCLUSIVE;
    }

    /** An inconclusive result ends with the advice, which says what would decide it. */
    Comparison.Result both(Evidence evidence, String advice) {
        Comparison.Change change = change(evidence.slowdown, evidence.allocation);
        String extra = Numbers.rounded(Ratios.median(evidence.now.bytes()) - Ratios.median(evidence.old.bytes()), 3)
                + " more bytes for each operation";
        String reason = "";
        if (change == Comparison.Change.REGRESSED) {
            reason =
                    evidence.allocation == Allocation.MORE ? "allocates " + extra : "slower by more than the threshold";
        } else if (change == Comparison.Change.INCONCLUSIVE) {
            reason = doubt(evidence.slowdown)
                    + (evidence.allocation == Allocation.UNCLEAR
                            ? "; too little evidence that it allocates " + extra
                            : "")
                    + (advice.isEmpty() ? "" : "; " + advice);
        }
        return result(evidence, change, reason);
    }

    private String doubt(Ratios.Interval slowdown) {
        if (!Double.isFinite(slowdown.high())) {
            return "too little data for an interval";
        }
        if (slowdown.high() <= tolerance.limit()) {
            return "its time is within the threshold";
        }
        double percent = Math.ceil(1000 * (slowdown.high() - 1)) / 10;
        return "the interval contains the threshold; it rules out a slowdown of more than " + Numbers.brief(percent)
                + "%";
    }

    Comparison.Result added(Identity identity, Side now, String reason) {
        return uncompared(identity, Side.ABSENT, now, Comparison.Change.ADDED, reason);
    }

    Comparison.Result missing(Identity identity, Side old, String reason) {
        return uncompared(identity, old, Side.ABSENT, Comparison.Change.MISSING, reason);
    }

    Comparison.Result failed(Identity identity, String reason) {
        return uncompared(identity, Side.ABSENT, Side.ABSENT, Comparison.Change.FAILED, reason);
    }

    private Comparison.Result uncompared(
            Identity identity, Side old, Side now, Comparison.Change change, String reason) {
        return result(
                new Evidence(identity, old, now, Ratios.Interval.unbounded(Double.NaN), Allocation.NO_MORE),
                change,
                reason);
    }

    Comparison.Result result(Evidence evidence, Comparison.Change change, String reason) {
        boolean counts = change == Comparison.Change.REGRESSED
                || change == Comparison.Change.MISSING
                || change == Comparison.Change.INCONCLUSIVE;
        Identity identity = evidence.identity;
        return new Comparison.Result(
                identity.benchmark(),
                identity.params(),
                identity.mode(),
                identity.threads() > 0 ? identity.threads() : null,
                evidence.slowdown.estimate(),
                evidence.slowdown.low(),
                evidence.slowdown.high(),
                change,
                reason,
                Math.min(evidence.old.forks(), evidence.now.forks()),
                evidence.old.cost(),
                evidence.now.cost(),
                Ratios.median(evidence.old.bytes()),
                Ratios.median(evidence.now.bytes()),
                counts && tolerance.accepts(identity));
    }
}
