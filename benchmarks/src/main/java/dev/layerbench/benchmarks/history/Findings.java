package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.internal.changes.Shift;
import dev.layerbench.benchmarks.internal.git.Range;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns analysed traces into a history's series and changes. */
final class Findings {
    /** A band holds a run to this many scatters; one that is twice as far out is remarked on. */
    private static final double FAR_OUT = 6;

    private static final int MOST_NAMED = 3;

    private final List<Run> runs;
    private final Tolerance tolerance;
    private final Attribution attribution;
    private final List<History.Series> series = new ArrayList<>();
    private final List<History.Change> changes = new ArrayList<>();
    private final List<String> unconfirmed = new ArrayList<>();

    private record Judged(Shift shift, Attribution.Verdict verdict) {
        boolean isCode() {
            return verdict.kind() != History.Kind.ENVIRONMENT;
        }
    }

    Findings(List<Run> runs, List<Trace> traces, Tolerance tolerance) {
        this.runs = runs;
        this.tolerance = tolerance;
        attribution = new Attribution(runs, traces);
        List<List<Judged>> judged = traces.parallelStream()
                .map(trace -> trace.analysis().shifts().stream()
                        .filter(shift -> isVisible(trace, shift) && !isGatedToo(trace, shift, traces))
                        .map(shift -> new Judged(shift, attribution.of(trace, shift)))
                        .toList())
                .toList();
        for (int index = 0; index < traces.size(); index++) {
            add(traces.get(index), judged.get(index));
        }
        changes.sort(Comparator.comparingInt(History.Change::run));
    }

    List<History.Series> series() {
        return series;
    }

    List<History.Change> changes() {
        return changes;
    }

    /** Returns a warning if the latest commit is far slower in some benchmarks, and too few runs show it to call that a change. */
    Optional<String> unconfirmed() {
        return Optional.of("the last run is far above its band in "
                        + unconfirmed.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (unconfirmed.size() > MOST_NAMED ? " and " + (unconfirmed.size() - MOST_NAMED) + " more" : "")
                        + "; it takes more runs to tell a change from an outlier")
                .filter(any -> !unconfirmed.isEmpty());
    }

    /** What JMH itself allocates grows with an operation's time. */
    private static boolean isVisible(Trace trace, Shift shift) {
        double foreign = Stream.of(Math.max(0, shift.first() - 1), shift.last())
                .mapToDouble(
                        index -> trace.track().points().get(index).reading().foreignBytes())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return trace.metric() == History.Metric.TIME
                || Math.abs(trace.value(shift.before() + shift.size()) - trace.value(shift.before())) > 1 + foreign;
    }

    /** Where the gate has measured the same change, its paired forks are the better evidence. */
    private static boolean isGatedToo(Trace trace, Shift shift, List<Trace> traces) {
        return !trace.chained()
                && trace.metric() == History.Metric.TIME
                && traces.stream()
                        .filter(other -> other.chained()
                                && other.track().identity().equals(trace.track().identity())
                                && Objects.equals(
                                        other.track().jvm(), trace.track().jvm()))
                        .anyMatch(chain -> chain.analysis().shifts().stream()
                                .anyMatch(gated -> gated.size() * shift.size() > 0
                                        && chain.run(gated.last()) > trace.run(shift.earliest() - 1)
                                        && (gated.first() == 0
                                                || chain.run(gated.first() - 1)
                                                        < trace.run(Math.max(shift.latest(), shift.last())))));
    }

    private void add(Trace trace, List<Judged> shifts) {
        Identity identity = trace.track().identity();
        double aboveLowest = 0;
        double doubt = 0;
        for (int index = 0; index < shifts.size(); index++) {
            Judged each = shifts.get(index);
            boolean accepted = each.isCode() && each.shift.size() > 0 && isAccepted(trace, each.shift);
            changes.add(change(trace, each, revert(trace, shifts, index).orElse(null), accepted));
            if (each.isCode() && !accepted) {
                aboveLowest = Math.max(0, aboveLowest + each.shift.size());
                doubt = aboveLowest == 0 ? 0 : Math.hypot(doubt, each.shift.margin());
            }
        }
        boolean time = trace.metric() == History.Metric.TIME;
        double limit = time
                ? Math.log(1 + tolerance.thresholdFor(identity.benchmark(), identity.params()) / 100)
                : Trace.ALLOCATION.leastSize();
        int last = trace.length() - 1;
        double level = trace.analysis().expected()[last];
        series.add(new History.Series(
                identity.benchmark(),
                identity.params(),
                identity.mode(),
                identity.threads(),
                trace.track().jvm(),
                trace.metric(),
                trace.chained(),
                trace.track().formerNames(),
                IntStream.rangeClosed(0, last).map(trace::run).toArray(),
                trace.values(),
                trace.signal().environments(),
                trace.bands(),
                trace.analysis().scatter(),
                factor(trace, level - aboveLowest, level),
                aboveLowest > Math.max(limit, doubt) && isCurrent(trace)));
        double lastValue = trace.signal().values()[last];
        if (trace.run(last) == runs.size() - 1
                && lastValue - level
                        > Math.max(limit, FAR_OUT * trace.analysis().scatter())
                && (time
                        || trace.value(lastValue) - trace.value(level)
                                > 1 + trace.track().points().get(last).reading().foreignBytes())) {
            unconfirmed.add(identity.label() + (time ? "" : "'s allocation") + " ("
                    + Numbers.rounded(factor(trace, level, lastValue), 3) + " times)");
        }
    }

    /** A benchmark that has been gone for longer than it was ever absent is no longer anyone's regression. */
    private boolean isCurrent(Trace trace) {
        int longestGap = IntStream.range(1, trace.length())
                .map(index -> trace.run(index) - trace.run(index - 1))
                .max()
                .orElse(runs.size());
        return runs.size() - 1 - trace.run(trace.length() - 1) <= 2 * longestGap;
    }

    private boolean isAccepted(Trace trace, Shift shift) {
        Identity identity = trace.track().identity();
        return tolerance.accepts(identity.benchmark(), identity.params())
                || runs
                        .subList(trace.run(shift.earliest()), trace.run(Math.max(shift.latest(), shift.last())) + 1)
                        .stream()
                        .anyMatch(run -> Range.accepts(
                                run.commit().message(),
                                regex -> new Tolerance(0, List.of(regex))
                                        .accepts(identity.benchmark(), identity.params())));
    }

    /** Returns the commit of the next change of the code, if that undoes this one. */
    private Optional<String> revert(Trace trace, List<Judged> shifts, int index) {
        Shift shift = shifts.get(index).shift;
        return shifts.stream()
                .skip(index + 1L)
                .filter(Judged::isCode)
                .findFirst()
                .map(Judged::shift)
                .filter(next -> shifts.get(index).isCode()
                        && shift.size() > 0
                        && next.size() < 0
                        && Math.abs(shift.size() + next.size())
                                < Math.max(shift.size() / 4, Math.hypot(shift.margin(), next.margin())))
                .flatMap(next -> commit(trace, next.first()));
    }

    private Optional<String> commit(Trace trace, int index) {
        return Optional.of(runs.get(trace.run(index)).commit().id()).filter(id -> !id.isEmpty());
    }

    private static double factor(Trace trace, double old, double now) {
        double least = trace.metric() == History.Metric.ALLOCATION ? 1 : 0;
        return Math.max(least, trace.value(now)) / Math.max(least, trace.value(old));
    }

    private History.Change change(Trace trace, Judged judged, @Nullable String revertedBy, boolean accepted) {
        Shift shift = judged.shift;
        Identity identity = trace.track().identity();
        double after = shift.before() + shift.size();
        double factor = factor(trace, shift.before(), after);
        int end = Math.max(shift.latest(), shift.last());
        Optional<String> good = trace.chained()
                ? Optional.of(runs.get(trace.run(shift.first())).baseline())
                : commit(trace, shift.earliest() - 1);
        Optional<String> bad = commit(trace, end)
                .filter(id -> good.isPresent() && !id.equals(good.get()) && judged.verdict.bisectable());
        // A commit is text from a file, and must not read as a flag.
        String bisect = bad.filter(id -> Stream.of(id, good.orElseThrow()).allMatch(ref -> ref.matches("\\w[\\w./-]*")))
                .map(id -> BisectCommands.of(
                        trace.track().points().get(end).reading().identity(),
                        trace.track().jvm(),
                        good.orElseThrow(),
                        id,
                        trace.metric(),
                        factor))
                .orElse(null);
        String reason = Stream.of(
                        judged.verdict.reason(),
                        judged.isCode() && runs.get(trace.run(shift.first())).dirty()
                                ? "that run had changes that were not committed"
                                : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return new History.Change(
                identity.benchmark(),
                identity.params(),
                trace.metric(),
                judged.verdict.kind(),
                commit(trace, shift.first()).orElse(null),
                factor,
                List.of(
                        factor(trace, shift.before(), after - shift.margin()),
                        factor(trace, shift.before(), after + shift.margin())),
                trace.value(shift.before()),
                trace.value(after),
                series.size(),
                trace.run(shift.first()),
                trace.run(shift.last()),
                bad.flatMap(any -> good).orElse(null),
                bad.orElse(null),
                revertedBy,
                accepted,
                reason,
                bisect);
    }
}
