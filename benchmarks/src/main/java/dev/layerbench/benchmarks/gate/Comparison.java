package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.results.Identity;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A candidate against a baseline, benchmark by benchmark.
 *
 * @param threshold the slowdown that is tolerated, in percent
 */
public record Comparison(
        Outcome verdict,
        Design design,
        String baseline,
        String candidate,
        double threshold,
        List<Result> results,
        List<String> warnings) {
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
        /** Only in the candidate, or failing only in the baseline. */
        ADDED(Outcome.PASSED),
        /** Only in the baseline. */
        MISSING(Outcome.REGRESSED),
        /** It threw, crashed or hung in the candidate, so nothing is known of its speed. */
        FAILED(Outcome.INCONCLUSIVE);

        private final Outcome outcome;

        Change(Outcome outcome) {
            this.outcome = outcome;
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
            boolean accepted) {}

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

    /** Returns the verdict on a list of results. With nothing to compare, nothing has passed. */
    static Outcome verdictOn(List<Result> results) {
        if (results.stream().allMatch(result -> result.verdict == Change.ADDED)) {
            return Outcome.INCONCLUSIVE;
        }
        return results.stream()
                .map(result -> result.accepted ? Outcome.PASSED : result.verdict.outcome)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
