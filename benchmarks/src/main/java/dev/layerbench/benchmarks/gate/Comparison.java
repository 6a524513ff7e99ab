package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.profile.Profile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A candidate against a baseline, benchmark by benchmark.
 *
 * @param threshold the slowdown that is tolerated, in percent
 * @param baselineCommit the full hash, or null if it is not known
 * @param dirty whether either side had changes that were not committed; null if neither commit is known
 * @param baselineJvm what its forks ran on, or null if that is not known
 * @param date when it was made, in ISO 8601 and UTC; null if that was not recorded
 * @param profiles why benchmarks have regressed, if that was asked for
 */
public record Comparison(
        Outcome verdict,
        Design design,
        String baseline,
        String candidate,
        double threshold,
        List<Result> results,
        List<String> warnings,
        @Nullable String baselineCommit,
        @Nullable String candidateCommit,
        @Nullable Boolean dirty,
        @Nullable String baselineJvm,
        @Nullable String candidateJvm,
        @Nullable String date,
        List<Profile> profiles) {
    /** A comparison whose commits, JVMs and date were not recorded. */
    public Comparison(
            Outcome verdict,
            Design design,
            String baseline,
            String candidate,
            double threshold,
            List<Result> results,
            List<String> warnings) {
        this(
                verdict, design, baseline, candidate, threshold, results, warnings, null, null, null, null, null, null,
                List.of());
    }

    /** Where one side's numbers came from. */
    record Source(
            String name,
            Optional<Revision> revision,
            @Nullable String jvm) {}

    /** Gives the verdict on some results, dated now. */
    static Comparison of(
            Design design,
            Source old,
            Source now,
            Tolerance tolerance,
            List<Result> results,
            List<Profile> profiles,
            Collection<String> warnings) {
        List<String> all = new ArrayList<>(warnings);
        if (results.stream().noneMatch(Comparison::wasCompared)) {
            all.add("no benchmark was measured on both sides, so nothing is known of the candidate's speed");
        }
        return new Comparison(
                verdictOn(results),
                design,
                old.name,
                now.name,
                tolerance.thresholdPercent(),
                List.copyOf(results),
                List.copyOf(all),
                old.revision.map(Revision::commit).orElse(null),
                now.revision.map(Revision::commit).orElse(null),
                Stream.concat(old.revision.stream(), now.revision.stream())
                        .map(Revision::dirty)
                        .reduce(Boolean::logicalOr)
                        .orElse(null),
                old.jvm,
                now.jvm,
                Dates.now(),
                List.copyOf(profiles));
    }

    /** The verdict on the whole. */
    public enum Outcome {
        PASSED,
        INCONCLUSIVE,
        REGRESSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The verdict on one benchmark. */
    public enum Change {
        /** Shown to be no slower than the threshold allows. */
        UNCHANGED(Outcome.PASSED),
        /** Shown to be faster by more than the threshold. */
        IMPROVED(Outcome.PASSED),
        /** Shown to be slower by more than the threshold, or to allocate more. */
        REGRESSED(Outcome.REGRESSED),
        INCONCLUSIVE(Outcome.INCONCLUSIVE),
        /** Only in the candidate. */
        ADDED(Outcome.PASSED),
        /** Only in the baseline. */
        MISSING(Outcome.REGRESSED),
        /** It threw, crashed or hung in the candidate, so nothing is known of its speed. */
        FAILED(Outcome.INCONCLUSIVE);

        private final Outcome outcome;

        Change(Outcome outcome) {
            this.outcome = outcome;
        }

        Outcome outcome() {
            return outcome;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How the two sides were measured. */
    public enum Design {
        /** On one machine, in pairs of forks in random order. */
        INTERLEAVED_FORKS,
        /** At other times, perhaps on other machines. */
        SEPARATE_RUNS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * One benchmark, or one method of a group, named {@code group:method}. A number that does not exist is NaN.
     *
     * @param threads null if that is not known
     * @param slowdown new cost over old cost, between {@code low} and {@code high}
     * @param forks how many each side had, at the least; 0 if that is not known
     * @param accepted whether its failure was declared intended, so that it does not count
     * @param renamedFrom its name in the baseline, or null if that is the same
     * @param percentiles of its times, if it samples them
     * @param screened what a first look in shared JVMs showed, or null if it had none
     * @param threshold the slowdown that is tolerated in it, in percent
     */
    public record Result(
            String benchmark,
            Map<String, String> params,
            String mode,
            @Nullable Integer threads,
            double slowdown,
            double low,
            double high,
            Change verdict,
            String reason,
            int forks,
            double oldNsPerOp,
            double newNsPerOp,
            double oldBytesPerOp,
            double newBytesPerOp,
            boolean accepted,
            @Nullable String renamedFrom,
            List<Percentile> percentiles,
            @Nullable Screened screened,
            double threshold) {
        /** A result with no other name, no percentiles, no screening and no threshold of its own. */
        public Result(
                String benchmark,
                Map<String, String> params,
                String mode,
                @Nullable Integer threads,
                double slowdown,
                double low,
                double high,
                Change verdict,
                String reason,
                int forks,
                double oldNsPerOp,
                double newNsPerOp,
                double oldBytesPerOp,
                double newBytesPerOp,
                boolean accepted) {
            this(
                    benchmark,
                    params,
                    mode,
                    threads,
                    slowdown,
                    low,
                    high,
                    verdict,
                    reason,
                    forks,
                    oldNsPerOp,
                    newNsPerOp,
                    oldBytesPerOp,
                    newBytesPerOp,
                    accepted,
                    null,
                    List.of(),
                    null,
                    Double.NaN);
        }

        Identity identity() {
            return new Identity(benchmark, params, mode, threads == null ? 0 : threads);
        }

        Result annotated(String why, boolean intended, @Nullable String oldName, @Nullable Screened look) {
            return new Result(
                    benchmark,
                    params,
                    mode,
                    threads,
                    slowdown,
                    low,
                    high,
                    verdict,
                    why,
                    forks,
                    oldNsPerOp,
                    newNsPerOp,
                    oldBytesPerOp,
                    newBytesPerOp,
                    intended,
                    oldName,
                    percentiles,
                    look,
                    threshold);
        }
    }

    /** A percentile of the sampled times on each side, and the new over the old with its interval. */
    public record Percentile(
            double percentile, double oldNsPerOp, double newNsPerOp, double slowdown, double low, double high) {}

    /**
     * A first look at a benchmark of a large suite. It is no evidence for a verdict.
     *
     * @param high the slowdown that it makes unlikely, judging by how the suite's looks scatter
     * @param suspect whether it called for fresh forks
     */
    public record Screened(double slowdown, double high, boolean suspect) {}

    /** Returns a message for each benchmark that failed: its name, and then the cause. */
    public List<String> failures() {
        return failuresAmong(results);
    }

    static List<String> failuresAmong(List<Result> results) {
        return results.stream()
                .filter(result -> result.verdict == Change.FAILED)
                .map(result -> new Identity(result.benchmark, result.params, result.mode, 0).label() + " failed: "
                        + result.reason)
                .toList();
    }

    /** Returns the results that have regressed: the worst first, and those that were accepted last. */
    static List<Result> regressionsAmong(List<Result> results) {
        return results.stream()
                .filter(result -> result.verdict == Change.REGRESSED)
                .sorted(Comparator.comparing(Result::accepted).thenComparingDouble(result -> -result.slowdown))
                .toList();
    }

    private static boolean wasCompared(Result result) {
        return Double.isFinite(result.slowdown);
    }

    /** Returns the verdict on a list of results. With nothing compared, nothing has passed, whatever is accepted. */
    static Outcome verdictOn(List<Result> results) {
        Outcome best = results.stream().anyMatch(Comparison::wasCompared) ? Outcome.PASSED : Outcome.INCONCLUSIVE;
        return Stream.concat(
                        Stream.of(best),
                        results.stream().filter(result -> !result.accepted).map(result -> result.verdict.outcome))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
