package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Pairing;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.core.internal.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares two result files. */
public final class ResultFiles {
    private final Judge judge;
    private final double tail;
    private final Set<String> warnings;

    private ResultFiles(Tolerance tolerance, int verdicts, Set<String> warnings) {
        judge = new Judge(tolerance);
        tail = Tolerance.FALSE_ALARM / Math.max(1, verdicts);
        this.warnings = warnings;
    }

    /**
     * Compares files in JMH's JSON, CSV or text table, which may end a console log; or as {@code bench} saves them.
     *
     * @throws IllegalArgumentException with the cause, if a file is empty, truncated or of another kind
     */
    public static Comparison compare(Path oldFile, Path newFile, Tolerance tolerance) {
        Set<String> warnings =
                new LinkedHashSet<>(List.of("separate runs are weaker evidence than the gate's interleaved forks:"
                        + " a change of machine or of its load shows here as a change in speed"));
        JmhFile before = JmhFile.read(oldFile);
        JmhFile after = JmhFile.read(newFile);
        if (before.spansJvms() || after.spansJvms()) {
            Set<String> shared = sharedJvms(before, after, warnings);
            before = before.onJvms(shared);
            after = after.onJvms(shared);
        }
        Map<String, String> renames = Pairing.renames(before, after, tolerance.renames(), warnings::add);
        Map<String, String> oldNames = new TreeMap<>();
        renames.forEach((from, to) -> oldNames.put(to, from));
        JmhFile renamed = before.renamed(renames);
        Map<Identity, Identity> pairs = Pairing.of(renamed, after);
        long sampled = tolerance.gatedPercentile().isEmpty()
                ? 0
                : pairs.keySet().stream().filter(ResultFiles::isSampled).count();
        if (tolerance.gatedPercentile().isPresent() && !pairs.isEmpty() && sampled == 0) {
            throw new IllegalArgumentException("--percentile needs a benchmark that samples its times, and the files"
                    + " share none; run JMH with -bm sample");
        }
        warnings.addAll(tolerance.idleThresholds(after.samples().keySet(), regex -> false));
        ResultFiles files = new ResultFiles(tolerance, pairs.size() + (int) sampled, warnings);
        return Comparison.of(
                Comparison.Design.SEPARATE_RUNS,
                source(oldFile, before),
                source(newFile, after),
                tolerance,
                files.results(renamed, after, pairs).stream()
                        .map(result -> files.judge.underOldName(result, oldNames))
                        .toList(),
                List.of(),
                warnings);
    }

    private static boolean isSampled(Identity identity) {
        return identity.mode().equals("sample");
    }

    private static Set<String> sharedJvms(JmhFile before, JmhFile after, Set<String> warnings) {
        Set<String> old = new TreeSet<>(before.jvms().values());
        Set<String> now = new TreeSet<>(after.jvms().values());
        String both = "the baseline's JVMs are " + old + " and the candidate's " + now;
        if (Collections.disjoint(old, now)) {
            throw new IllegalArgumentException(
                    both + "; to compare one with another, give the jmh-*.json files that bench saves for each");
        }
        if (!old.equals(now)) {
            warnings.add(both + "; only those of both are compared");
        }
        old.retainAll(now);
        return old;
    }

    private static Comparison.Source source(Path path, JmhFile file) {
        return new Comparison.Source(
                path.toString(),
                file.origin().revision(),
                file.jvms().keySet().stream()
                        .filter(jvm -> !jvm.isEmpty())
                        .sorted()
                        .reduce((some, next) -> some + " and " + next)
                        .orElse(null));
    }

    private Collection<Comparison.Result> results(JmhFile before, JmhFile after, Map<Identity, Identity> pairs) {
        Map<Identity, Sample> candidates = after.samples();
        Map<Identity, Sample> added = new TreeMap<>(candidates);
        added.keySet().removeAll(Set.copyOf(pairs.values()));
        added.values().removeIf(Sample::doubtful);
        Map<Identity, Comparison.Result> results = new TreeMap<>();
        before.samples().forEach((identity, old) -> {
            Sample now = pairs.containsKey(identity) ? candidates.get(pairs.get(identity)) : null;
            if (now != null) {
                Identity named = before.format().compareTo(after.format()) <= 0 ? identity : now.identity();
                compare(named, old, now).ifPresent(result -> results.put(named, result));
                judge.tolerance()
                        .gatedPercentile()
                        .filter(percent -> isSampled(named))
                        .ifPresent(
                                percent -> results.put(named.percentile(percent), compareAt(percent, named, old, now)));
            } else if (!old.doubtful()) {
                results.put(identity, judge.missing(identity, Side.of(old), Judge.absence(identity, added.keySet())));
            }
        });
        added.forEach((identity, now) -> results.put(
                identity,
                before.origin()
                        .failureOf(identity)
                        .map(cause -> judge.withoutBaseline(identity, cause))
                        .orElseGet(() -> judge.added(identity, Side.of(now), "not in the baseline"))));
        return results.values();
    }

    private Comparison.Result compareAt(double percent, Identity identity, Sample old, Sample now) {
        Sample before = old.percentiles().get(percent);
        Sample after = now.percentiles().get(percent);
        if (before == null || after == null) {
            throw new IllegalArgumentException("a file lacks the percentile " + Numbers.brief(percent) + " of "
                    + identity.label() + "; it has "
                    + (before == null ? old : now)
                            .percentiles().keySet().stream().map(Numbers::brief).toList());
        }
        return compare(identity.percentile(percent), before, after).orElseThrow();
    }

    private List<Comparison.Percentile> percentiles(Sample old, Sample now) {
        List<Comparison.Percentile> shown = new ArrayList<>();
        for (double percent : Judge.SHOWN_PERCENTILES) {
            Sample before = old.percentiles().get(percent);
            Sample after = now.percentiles().get(percent);
            if (before != null && after != null) {
                shown.add(Judge.percentile(percent, before.cost(), after.cost(), slowdown(before, after)));
            }
        }
        return shown;
    }

    private Optional<Comparison.Result> compare(Identity identity, Sample old, Sample now) {
        if (!old.jvm().equals(now.jvm()) && !old.jvm().isEmpty() && !now.jvm().isEmpty()) {
            warnings.add("the runs used different JVMs: " + old.jvm() + " and " + now.jvm());
        }
        if (old.identity().threads() == 0 || now.identity().threads() == 0) {
            warnings.add("a text table does not give the threads, so they are taken to be the same");
        }
        Judge.Evidence evidence = new Judge.Evidence(
                identity,
                Side.of(old),
                Side.of(now),
                slowdown(old, now),
                Allocation.profiled(Side.of(old), Side.of(now)),
                percentiles(old, now));
        Comparison.Result result = judge.both(evidence, advice(identity, old, now));
        if (!old.doubtful() || !now.doubtful()) {
            return Optional.of(result);
        }
        return result.verdict() == Comparison.Change.REGRESSED
                ? Optional.of(judge.result(
                        evidence,
                        Comparison.Change.INCONCLUSIVE,
                        "slower by more than the threshold, if it is a method of a group and not a counter"))
                : Optional.empty();
    }

    private String advice(Identity identity, Sample old, Sample now) {
        boolean roundingMatters = old.rounding() + now.rounding()
                > Math.max(
                        (judge.tolerance().limit(identity) - 1) / 10,
                        zeroIfNaN(old.relativeError() + now.relativeError()) / 2);
        return roundingMatters
                ? "the file's rounding leaves too few digits; run JMH with -rf json, or with another unit (-tu)"
                : "more forks (-f) would narrow it";
    }

    private static double zeroIfNaN(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private Ratios.Interval slowdown(Sample old, Sample now) {
        double estimate = now.cost() / old.cost();
        if (!old.forkCosts().isEmpty() && !now.forkCosts().isEmpty()) {
            return Ratios.independent(estimate, old.forkCosts(), now.forkCosts(), tail);
        }
        warnings.add(
                "a file does not list its forks, so its interval is JMH's own, which counts iterations as independent"
                        + " and is too narrow; JSON results are better evidence");
        double oldError = old.relativeError() + old.rounding();
        double newError = now.relativeError() + now.rounding();
        if (!(oldError < 1 && newError < 1)
                || old.forkCosts().size() == 1
                || now.forkCosts().size() == 1) {
            return Ratios.Interval.unbounded(estimate);
        }
        // Each score may be off by its error either way. For a throughput the cost is the reciprocal, so the two swap.
        boolean throughput = old.identity().mode().equals("thrpt");
        double above = throughput ? oldError : newError;
        double below = throughput ? newError : oldError;
        return new Ratios.Interval(
                estimate, estimate * (1 - above) / (1 + below), estimate * (1 + above) / (1 - below));
    }
}
