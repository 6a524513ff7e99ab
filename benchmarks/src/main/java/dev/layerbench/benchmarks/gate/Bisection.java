package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.profile.Profile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where between two commits a benchmark got slower. Commits are full hashes, and a number that does not exist is NaN.
 *
 * @param commit the one that did it, confirmed against its parent; null unless the verdict is {@link Outcome#FOUND}
 * @param range what is left: the cause is after its {@code good} and not after its {@code bad}
 * @param benchmark the one that was followed, or null if none has regressed
 * @param metric what was followed in it, {@code time} or {@code allocation}; or null
 * @param faster whether a gain was looked for; each slowdown is then the older commit's cost over the newer's
 * @param parts the stretches that are surely slower, oldest first
 * @param ends every benchmark, from {@code good} to {@code bad}
 * @param measurements all that followed, in the order in which they were made
 * @param profiles of the benchmark, across {@code range}
 */
public record Bisection(
        Outcome verdict,
        @Nullable String commit,
        Range range,
        String good,
        String bad,
        @Nullable String benchmark,
        Map<String, String> params,
        @Nullable String metric,
        boolean faster,
        List<Measurement> parts,
        List<Comparison.Result> ends,
        List<Measurement> measurements,
        List<Skipped> skipped,
        List<Profile> profiles,
        List<String> warnings,
        String date) {
    /** How the search ended. */
    public enum Outcome {
        /** One commit has the slowdown, or nearly all of it. */
        FOUND,
        /** Several commits each have a part. */
        SPREAD,
        /** It lies among commits that cannot be measured, or the measurements do not decide. */
        INCONCLUSIVE,
        /** The two ends do not differ by more than the threshold. */
        UNCHANGED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The commits after {@code good} and up to {@code bad}, oldest first. */
    public record Range(String good, String bad, List<String> commits) {}

    /**
     * One gate, between two commits.
     *
     * @param commits how many lead from one to the other
     * @param message the first line of that of {@code to}
     */
    public record Measurement(
            String from,
            String to,
            int commits,
            String message,
            double slowdown,
            double low,
            double high,
            double oldBytesPerOp,
            double newBytesPerOp,
            int forks) {}

    /** A commit that could not be measured. */
    public record Skipped(String commit, String reason) {}
}
