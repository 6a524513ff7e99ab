package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.core.internal.Numbers;

/** Turns an interval and two allocations into a verdict. */
record Judge(Tolerance tolerance) {
    Comparison.Result both(Identity identity, Side old, Side now, Ratios.Interval slowdown, boolean allocatesMore) {
        Comparison.Change change;
        String reason = "";
        if (allocatesMore) {
            change = Comparison.Change.REGRESSED;
            reason = "allocates " + Numbers.rounded(Ratios.median(now.bytes()) - Ratios.median(old.bytes()), 3)
                    + " more bytes for each operation";
        } else if (slowdown.low() > tolerance.limit()) {
            change = Comparison.Change.REGRESSED;
            reason = "slower by more than the threshold";
        } else if (slowdown.high() <= tolerance.limit()) {
            change = slowdown.high() < 1 / tolerance.limit() ? Comparison.Change.IMPROVED : Comparison.Change.UNCHANGED;
        } else {
            change = Comparison.Change.INCONCLUSIVE;
            reason = Double.isNaN(slowdown.low())
                    ? "too little data for an interval"
                    : "the interval contains the threshold";
        }
        return result(identity, old, now, slowdown, change, reason);
    }

    Comparison.Result added(Identity identity, Side now) {
        return result(
                identity,
                Side.ABSENT,
                now,
                Ratios.Interval.unbounded(Double.NaN),
                Comparison.Change.ADDED,
                "not in the baseline");
    }

    Comparison.Result missing(Identity identity, Side old) {
        return result(
                identity,
                old,
                Side.ABSENT,
                Ratios.Interval.unbounded(Double.NaN),
                Comparison.Change.MISSING,
                "not in the candidate");
    }

    private Comparison.Result result(
            Identity identity, Side old, Side now, Ratios.Interval slowdown, Comparison.Change change, String reason) {
        boolean counts = change == Comparison.Change.REGRESSED
                || change == Comparison.Change.MISSING
                || change == Comparison.Change.INCONCLUSIVE;
        return new Comparison.Result(
                identity.benchmark(),
                identity.params(),
                identity.mode(),
                identity.threads() > 0 ? identity.threads() : null,
                slowdown.estimate(),
                slowdown.low(),
                slowdown.high(),
                change,
                reason,
                Math.min(old.forks(), now.forks()),
                old.cost(),
                now.cost(),
                Ratios.median(old.bytes()),
                Ratios.median(now.bytes()),
                counts && tolerance.accepts(identity));
    }
}
