package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One benchmark in the gate: a trial for each of its parts, which share their forks, and what those forks cost. */
final class Contest {
    private final Identity identity;
    private final Judge judge;
    private final Screening screening;
    private final List<Trial> trials;
    private int pairs;
    private long totalNanos;
    private long slowestNanos;
    private double nanosToSettle;
    private double nanosToConfirm = Double.POSITIVE_INFINITY;
    private Comparison.@Nullable Result failure;

    /** The first part is the whole. Together they have a share of the allowance for false alarms. */
    Contest(List<Identity> parts, Judge judge, double alarmShare, Screening screening) {
        identity = parts.get(0);
        this.judge = judge;
        this.screening = screening;
        trials = parts.stream()
                .map(part -> new Trial(part, judge, alarmShare / parts.size()))
                .toList();
    }

    Identity identity() {
        return identity;
    }

    int pairs() {
        return pairs;
    }

    long slowestNanos() {
        return slowestNanos;
    }

    boolean isOpen() {
        return failure == null && trials.stream().anyMatch(Trial::isOpen);
    }

    double suspicion() {
        return screening.suspicion(identity);
    }

    /** Returns true if the screen suspects it, and forks have yet to say. One wild pair is not enough to clear it. */
    boolean awaitsConfirmation() {
        return pairs < 2 && screening.suspects(identity);
    }

    /** Returns the time until what looks like a regression in it should be shown to be one; infinite if nothing does. */
    double nanosToConfirm() {
        return nanosToConfirm;
    }

    void add(List<Trial.Pair> parts, long nanos) {
        for (int index = 0; index < trials.size(); index++) {
            trials.get(index).add(parts.get(index));
        }
        pairs++;
        totalNanos += nanos;
        slowestNanos = Math.max(slowestNanos, nanos);
        nanosToSettle = trials.stream()
                .filter(Trial::isOpen)
                .mapToDouble(trial -> nanosFor(trial.pairsToSettle()))
                .min()
                .orElse(0);
        nanosToConfirm = trials.stream()
                .filter(Trial::isSuspect)
                .mapToDouble(trial -> nanosFor(trial.pairsToSettle()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    void fail(PairFailure cause) {
        failure = cause.onlyInBaseline()
                ? judge.withoutBaseline(identity, cause.reason())
                : judge.failed(identity, cause.reason());
    }

    /** Returns the time until the next of its trials should be settled, which may be infinite. */
    double nanosToSettle() {
        return nanosToSettle;
    }

    /** Returns the time until the last look would decide all of its trials that can be decided. */
    double nanosToFinish() {
        return trials.stream()
                .filter(trial -> failure == null && trial.isUndecided())
                .mapToDouble(trial -> nanosFor(trial.pairsToSettleAtLast()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private double nanosFor(OptionalInt allPairs) {
        return allPairs.isPresent()
                ? (allPairs.getAsInt() - pairs) * (double) totalNanos / Math.max(1, pairs)
                : Double.POSITIVE_INFINITY;
    }

    List<Comparison.Result> results(Function<Trial, String> advice) {
        return failure != null
                ? List.of(failure)
                : trials.stream()
                        .map(trial -> judge.both(trial.evidence(), advice.apply(trial)))
                        .map(result -> screening
                                .of(identity)
                                .map(look -> judge.screened(result, look))
                                .orElse(result))
                        .toList();
    }

    /** Returns the mean time of a pair, or NaN. */
    double pairNanos() {
        return (double) totalNanos / pairs;
    }
}
