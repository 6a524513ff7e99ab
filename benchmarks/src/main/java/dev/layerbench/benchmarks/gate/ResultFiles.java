package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Pairing;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Compares two JMH result files. */
public final class ResultFiles {
    private final Judge judge;
    private final double tail;
    private final Set<String> warnings =
            new LinkedHashSet<>(List.of("separate runs are weaker evidence than the gate's interleaved forks:"
                    + " a change of machine or of its load shows here as a change in speed"));

    private ResultFiles(Tolerance tolerance, int benchmarks) {
        judge = new Judge(tolerance);
        tail = Tolerance.FALSE_ALARM / Math.max(1, benchmarks);
    }

    /**
     * Compares files in JSON, CSV or JMH's text table, which may end a console log.
     *
     * @throws IllegalArgumentException with the cause, if a file is empty, truncated or not JMH's
     */
    public static Comparison compare(Path oldFile, Path newFile, Tolerance tolerance) {
        JmhFile before = JmhFile.read(oldFile);
        JmhFile after = JmhFile.read(newFile);
        Map<Identity, Identity> pairs = Pairing.of(before, after);
        ResultFiles files = new ResultFiles(tolerance, pairs.size());
        Map<Identity, Comparison.Result> results = new TreeMap<>();
        before.samples().forEach((identity, old) -> {
            Sample now = pairs.containsKey(identity) ? after.samples().get(pairs.get(identity)) : null;
            if (now != null) {
                Identity named = before.format().compareTo(after.format()) <= 0 ? identity : now.identity();
                files.compare(named, old, now).ifPresent(result -> results.put(named, result));
            } else if (!old.doubtful()) {
                results.put(identity, files.judge.missing(identity, Side.of(old), "not in the candidate"));
            }
        });
        Set<Identity> paired = new HashSet<>(pairs.values());
        after.samples().forEach((identity, now) -> {
            if (!paired.contains(identity) && !now.doubtful()) {
                results.put(identity, files.judge.added(identity, Side.of(now), "not in the baseline"));
            }
        });
        List<Comparison.Result> listed = List.copyOf(results.values());
        return new Comparison(
                Comparison.verdictOn(listed),
                Comparison.Design.SEPARATE_RUNS,
                oldFile.toString(),
                newFile.toString(),
                tolerance.thresholdPercent(),
                listed,
                List.copyOf(files.warnings));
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
                Allocation.profiled(Side.of(old), Side.of(now)));
        Comparison.Result result = judge.both(evidence, advice(old, now));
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

    private String advice(Sample old, Sample now) {
        boolean roundingMatters = old.rounding() + now.rounding()
                > Math.max(
                        (judge.tolerance().limit() - 1) / 10, zeroIfNaN(old.relativeError() + now.relativeError()) / 2);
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
