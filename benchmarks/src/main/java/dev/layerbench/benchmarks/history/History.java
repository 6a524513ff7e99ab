package dev.layerbench.benchmarks.history;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Many runs of some benchmarks, and what changed in them. A number that does not exist is NaN.
 *
 * @param runs in the order of their commits; {@code run} in a change, and {@code runs} in a series, are indices of these
 * @param regressed whether any series has
 */
public record History(
        boolean regressed, List<Change> changes, List<Run> runs, List<Series> series, List<String> warnings) {
    /** What a series measures. */
    public enum Metric {
        /** In nanoseconds for each operation, whatever the benchmark's mode. */
        TIME,
        /** In bytes for each operation. */
        ALLOCATION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a change is put down to. */
    public enum Kind {
        /** One commit. */
        STEP,
        /** Many commits, each too small to be seen. */
        CREEP,
        /** No commit: the machine or the JVM, or what cannot be told from them. */
        ENVIRONMENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One run. What is not known of it is null.
     *
     * @param message the first line of its commit's
     * @param source the file or the entry that it was read from
     */
    public record Run(
            @Nullable String commit,
            @Nullable String message,
            @Nullable String date,
            @Nullable String cpu,
            boolean dirty,
            String source) {}

    /**
     * One change in one series.
     *
     * @param commit that of the first run that shows it, or null if that is not known
     * @param factor new cost over old, with its 95% {@code interval}; less than a byte counts as one
     * @param series its index, and {@code run} that of the first run; {@code lastRun} is the first that shows all of it
     * @param good a commit that is surely before it, and {@code bad} one that is surely not; null if they are not known
     * @param revertedBy the commit of a later step that undoes it, or null
     * @param accepted whether it is a slowdown that was declared intended
     * @param bisect the command that would find its commit by measuring anew, or null
     */
    public record Change(
            String benchmark,
            Map<String, String> params,
            Metric metric,
            Kind kind,
            @Nullable String commit,
            double factor,
            List<Double> interval,
            double oldValue,
            double newValue,
            int series,
            int run,
            int lastRun,
            @Nullable String good,
            @Nullable String bad,
            @Nullable String revertedBy,
            boolean accepted,
            String reason,
            @Nullable String bisect) {}

    /**
     * One metric of one benchmark, under its latest name.
     *
     * @param jvm its version, if most commits ran on several and so each has a series; otherwise null
     * @param chained whether the values are the running product of the gate's ratios, from 1, and not costs
     * @param environments for each value, the index of its band
     * @param scatter of one run about its level, as a share of that
     * @param slowdown how much commits have raised its cost above the lowest that it has had, as a factor
     * @param regressed whether that is beyond its threshold; for allocation, whether there is any
     */
    @SuppressWarnings("ArrayRecordComponent") // A history may hold a million values.
    public record Series(
            String benchmark,
            Map<String, String> params,
            String mode,
            int threads,
            @Nullable String jvm,
            Metric metric,
            boolean chained,
            List<String> formerNames,
            int[] runs,
            double[] values,
            int[] environments,
            List<Band> bands,
            double scatter,
            double slowdown,
            boolean regressed) {}

    /** The level of a series in one environment, as straight lines between these runs. An environment that is not known is empty. */
    public record Band(String environment, List<Integer> runs, List<Double> levels) {}
}
