package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.internal.changes.Robust;
import dev.layerbench.benchmarks.internal.changes.Shift;
import dev.layerbench.benchmarks.internal.runs.Run;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides whether a shift may be put down to a commit, from what the other runs and benchmarks show. */
record Attribution(List<Run> runs, List<Trace> traces) {
    /** A host never wanders by so many scatters at once. */
    private static final double SUDDEN = 6;

    /** A level that lasts no longer than this, and is left again, may be a spell of load. */
    private static final int SPELL = 5;

    private static final double SURE = 3;

    /** Why a shift has its kind, in words; and whether measuring anew could find a commit for it. */
    record Verdict(History.Kind kind, String reason, boolean bisectable) {}

    Verdict of(Trace trace, Shift shift) {
        History.Kind own = shift.cause() == Shift.Cause.CREEP ? History.Kind.CREEP : History.Kind.STEP;
        if (shift.cause() == Shift.Cause.NEW_ENVIRONMENT) {
            return environment("from " + name(trace, shift.first() - 1) + " to " + name(trace, shift.first()));
        }
        if (shift.cause() == Shift.Cause.SAME_COMMIT) {
            return environment("it lies between two runs of one commit");
        }
        if (trace.chained()) {
            return new Verdict(own, "from the gate's ratios", true);
        }
        if (olderCommitMovedToo(trace, shift)) {
            return environment("an older commit, run again, moved too");
        }
        if (trace.metric() == History.Metric.ALLOCATION) {
            return new Verdict(own, "", true);
        }
        return byPeers(trace, shift, own);
    }

    /** These doubts are no proof, so measuring anew is still worthwhile. */
    private Verdict byPeers(Trace trace, Shift shift, History.Kind own) {
        Peers peers = new Peers(trace, shift, traces);
        boolean recorded = !runs.get(trace.run(shift.first())).cpu().isEmpty();
        boolean shared = peers.mostMoved(!recorded);
        double size = Math.abs(shift.size());
        boolean gentle = size < Peers.WANDER
                && (own == History.Kind.CREEP
                        || size < SUDDEN * trace.analysis().scatter());
        boolean spell = (shift.from() > 0 && shift.first() - shift.from() <= SPELL)
                || (shift.to() < trace.length() && shift.to() - shift.last() <= SPELL);
        if (shared && !recorded) {
            return new Verdict(
                    History.Kind.ENVIRONMENT, "most benchmarks moved with it, and the machine is not recorded", true);
        }
        if ((shared && (gentle || spell)) || (gentle && peers.meanMoved())) {
            return new Verdict(
                    History.Kind.ENVIRONMENT,
                    "the other benchmarks moved with it, as when a host's load changes",
                    true);
        }
        if (peers.recursOnSimilarRuns()) {
            return new Verdict(
                    History.Kind.ENVIRONMENT,
                    "other runs that the other benchmarks show to be alike have it too",
                    true);
        }
        return new Verdict(own, shared ? "most benchmarks moved with it, on the same processor and JVM" : "", true);
    }

    private static Verdict environment(String reason) {
        return new Verdict(History.Kind.ENVIRONMENT, reason, false);
    }

    private static String name(Trace trace, int index) {
        String name = trace.environments().get(trace.signal().environments()[index]);
        return name.isEmpty() ? "a machine that is not recorded" : name;
    }

    /** Runs go by their commits, so a later run of an older commit stands among the old ones. */
    private boolean olderCommitMovedToo(Trace trace, Shift shift) {
        Instant onset = runs.get(trace.run(shift.last())).date();
        int[] commits = trace.signal().commits();
        double[] residuals = IntStream.range(1, shift.first())
                .filter(index -> commits[index] == commits[index - 1])
                .filter(index -> onset != null
                        && Optional.ofNullable(runs.get(trace.run(index)).date())
                                .filter(onset::isBefore)
                                .isPresent())
                .mapToDouble(index ->
                        trace.signal().values()[index] - trace.analysis().expected()[index])
                .toArray();
        double moved = Robust.median(residuals);
        double error = trace.analysis().scatter() / Math.sqrt(residuals.length);
        return Math.abs(moved) > SURE * error && Math.abs(moved - shift.size()) < Math.abs(shift.size()) / 2;
    }
}
