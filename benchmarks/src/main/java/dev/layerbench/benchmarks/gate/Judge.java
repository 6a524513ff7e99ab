package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.core.internal.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Turns an interval and two allocations into a verdict.
 *
 * @param timeAlone whether allocation is only reported
 */
record Judge(Tolerance tolerance, boolean timeAlone) {
    Judge(Tolerance tolerance) {
        this(tolerance, false);
    }

    /** What is known of one benchmark that both sides have. */
    record Evidence(
            Identity identity,
            Side old,
            Side now,
            Ratios.Interval slowdown,
            Allocation allocation,
            List<Comparison.Percentile> percentiles) {}

    /** Without an interval, a percentile is remarked on once it is beyond the threshold by this factor. */
    private static final double PLAIN_RISE = 2;

    /** The percentiles that a result shows. */
    static final List<Double> SHOWN_PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9);

    static Comparison.Percentile percentile(double percent, double old, double now, Ratios.Interval slowdown) {
        return new Comparison.Percentile(percent, old, now, slowdown.estimate(), slowdown.low(), slowdown.high());
    }

    /** Returns why a benchmark is missing, given those that only the candidate has. */
    static String absence(Identity lost, Set<Identity> added) {
        return namesake(lost, added, "candidate")
                .orElse("not in the candidate"
                        + (added.isEmpty() ? "" : "; if it has another name there, give --rename OLD=NEW"));
    }

    /** Says how the nearest of a side's unpaired benchmarks of the same name differs; no rename pairs those. */
    static Optional<String> namesake(Identity identity, Set<Identity> unpaired, String side) {
        return unpaired.stream()
                .filter(other -> other.benchmark().equals(identity.benchmark()))
                .sorted()
                .map(other -> other.differencesFrom(identity))
                .filter(differences -> !differences.isEmpty())
                .min(Comparator.comparingInt(List::size))
                .map(differences ->
                        "the " + side + " has " + String.join(" and ", differences) + ", which is another benchmark");
    }

    static Comparison.Change change(Ratios.Interval slowdown, Allocation allocation, double limit) {
        if (allocation == Allocation.MORE || slowdown.low() > limit) {
            return Comparison.Change.REGRESSED;
        }
        if (allocation == Allocation.NO_MORE && slowdown.high() <= limit) {
            return slowdown.high() < 1 / limit ? Comparison.Change.IMPROVED : Comparison.Change.UNCHANGED;
        }
        return Comparison.Change.INCONCLUSIVE;
    }

    /** An inconclusive result ends with the advice, which says what would decide it. */
    Comparison.Result both(Evidence evidence, String advice) {
        double limit = tolerance.limit(evidence.identity);
        Comparison.Change change = change(evidence.slowdown, evidence.allocation, limit);
        String extra = Numbers.rounded(Ratios.median(evidence.now.bytes()) - Ratios.median(evidence.old.bytes()), 3)
                + " more bytes for each operation";
        String reason = "";
        if (change == Comparison.Change.REGRESSED) {
            reason =
                    evidence.allocation == Allocation.MORE ? "allocates " + extra : "slower by more than the threshold";
        } else if (change == Comparison.Change.INCONCLUSIVE) {
            reason = doubt(evidence.slowdown, limit)
                    + (evidence.allocation == Allocation.UNCLEAR
                            ? "; too little evidence that it allocates " + extra
                            : "")
                    + (advice.isEmpty() ? "" : "; " + advice);
        }
        return result(
                evidence, change, join(reason, change == Comparison.Change.REGRESSED ? "" : tail(evidence, limit)));
    }

    /** A mean can fall while the slowest operations get far slower. */
    private String tail(Evidence evidence, double limit) {
        return evidence.percentiles.stream()
                .filter(each -> !Objects.equals(each.percentile(), tolerance.percentile()))
                .filter(each -> Double.isNaN(each.low()) ? each.slowdown() > PLAIN_RISE * limit : each.low() > limit)
                .max(Comparator.comparingDouble(Comparison.Percentile::slowdown))
                .map(worst -> "p" + Numbers.brief(worst.percentile()) + " is "
                        + Numbers.rounded(worst.slowdown(), 3) + " times the baseline's, and only --percentile "
                        + Numbers.brief(worst.percentile()) + " gates that")
                .orElse("");
    }

    private static String join(String first, String second) {
        return first + (first.isEmpty() || second.isEmpty() ? "" : "; ") + second;
    }

    /** Adds what a screen showed. Where forks give no interval, that is all there is to say. */
    Comparison.Result screened(Comparison.Result result, Comparison.Screened look) {
        String said = look.suspect()
                ? "the screen suspected it"
                : "the screen makes a slowdown of more than " + Numbers.rounded(Math.ceil(100 * (look.high() - 1)), 2)
                        + "% unlikely";
        boolean open = result.verdict() == Comparison.Change.INCONCLUSIVE && Double.isNaN(result.high());
        return result.annotated(
                open ? join(said, result.reason()) : result.reason(), result.accepted(), result.renamedFrom(), look);
    }

    /** Adds the baseline's name for a benchmark, if that is another. A slowdown may be accepted under either. */
    Comparison.Result underOldName(Comparison.Result result, Map<String, String> oldNames) {
        String oldName = oldNames.get(Identity.whole(result.benchmark()));
        if (oldName == null) {
            return result;
        }
        Identity old = result.identity().within(oldName);
        return result.annotated(
                join(result.reason(), "was " + oldName),
                result.accepted() || (counts(result.verdict()) && tolerance.accepts(old)),
                old.benchmark(),
                result.screened());
    }

    private static String doubt(Ratios.Interval slowdown, double limit) {
        if (!Double.isFinite(slowdown.high())) {
            return "too little data for an interval";
        }
        if (slowdown.high() <= limit) {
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

    /** Its speed is not known, so it cannot pass unless that is accepted. */
    Comparison.Result withoutBaseline(Identity identity, String cause) {
        return uncompared(
                identity,
                Side.ABSENT,
                Side.ABSENT,
                Comparison.Change.INCONCLUSIVE,
                "fails only in the baseline, so there is nothing to compare it with: " + cause);
    }

    private Comparison.Result uncompared(
            Identity identity, Side old, Side now, Comparison.Change change, String reason) {
        return result(
                new Evidence(identity, old, now, Ratios.Interval.unbounded(Double.NaN), Allocation.NO_MORE, List.of()),
                change,
                reason);
    }

    private static boolean counts(Comparison.Change change) {
        return change == Comparison.Change.REGRESSED
                || change == Comparison.Change.MISSING
                || change == Comparison.Change.INCONCLUSIVE;
    }

    Comparison.Result result(Evidence evidence, Comparison.Change change, String reason) {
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
                counts(change) && tolerance.accepts(identity),
                null,
                evidence.percentiles,
                null,
                tolerance.thresholdFor(identity.benchmark(), identity.params()));
    }
}
