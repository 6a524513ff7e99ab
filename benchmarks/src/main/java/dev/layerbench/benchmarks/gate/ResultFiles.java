package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Compares two JMH result files. */
public final class ResultFiles {
    private ResultFiles() {}

    /**
     * Compares files in JSON or CSV.
     *
     * @throws IllegalArgumentException with the cause, if a file is empty, truncated or not JMH's
     */
    public static Comparison compare(Path oldFile, Path newFile, Tolerance tolerance) {
        Map<Identity, Sample> before = JmhFile.read(oldFile);
        Map<Identity, Sample> after = JmhFile.read(newFile);
        Set<String> warnings =
                new LinkedHashSet<>(List.of("separate runs are weaker evidence than the gate's interleaved forks:"
                        + " a change of machine or of its load shows here as a change in speed"));
        double tail = Tolerance.FALSE_ALARM
                / Math.max(
                        1, before.keySet().stream().filter(after::containsKey).count());
        Set<Identity> identities = new TreeSet<>(before.keySet());
        identities.addAll(after.keySet());
        Judge judge = new Judge(tolerance);
        List<Comparison.Result> results = new ArrayList<>();
        for (Identity identity : identities) {
            Sample old = before.get(identity);
            Sample now = after.get(identity);
            if (old == null) {
                results.add(judge.added(identity, Side.of(Objects.requireNonNull(now))));
            } else if (now == null) {
                results.add(judge.missing(identity, Side.of(old)));
            } else {
                results.add(judge.both(
                        identity,
                        Side.of(old),
                        Side.of(now),
                        slowdown(old, now, tail, warnings),
                        Side.of(now).allocatesMoreThan(Side.of(old), Side.HARNESS_BYTES)));
                if (!old.jvm().equals(now.jvm())
                        && !old.jvm().isEmpty()
                        && !now.jvm().isEmpty()) {
                    warnings.add("the runs used different JVMs: " + old.jvm() + " and " + now.jvm());
                }
            }
        }
        return new Comparison(
                Comparison.verdictOn(results),
                Comparison.Design.SEPARATE_RUNS,
                oldFile.toString(),
                newFile.toString(),
                tolerance.thresholdPercent(),
                List.copyOf(results),
                List.copyOf(warnings));
    }

    private static Ratios.Interval slowdown(Sample old, Sample now, double tail, Set<String> warnings) {
        double estimate = now.cost() / old.cost();
        if (!old.forkCosts().isEmpty() && !now.forkCosts().isEmpty()) {
            return Ratios.independent(estimate, old.forkCosts(), now.forkCosts(), tail);
        }
        warnings.add(
                "a file does not list its forks, so its interval is JMH's own, which counts iterations as independent"
                        + " and is too narrow; JSON results are better evidence");
        if (!(old.relativeError() < 1 && now.relativeError() < 1)
                || old.forkCosts().size() == 1
                || now.forkCosts().size() == 1) {
            return Ratios.Interval.unbounded(estimate);
        }
        // Each score may be off by its error either way. For a throughput the cost is the reciprocal, so the two swap.
        boolean throughput = old.identity().mode().equals("thrpt");
        double above = (throughput ? old : now).relativeError();
        double below = (throughput ? now : old).relativeError();
        return new Ratios.Interval(
                estimate, estimate * (1 - above) / (1 + below), estimate * (1 + above) / (1 - below));
    }
}
