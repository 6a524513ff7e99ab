package dev.layerbench.benchmarks.bench;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep measured.
 *
 * @param commit the commit that was measured, or null outside a checkout
 * @param failures the benchmarks that gave no result, each with its cause
 */
public record BenchResults(
        List<Result> results, List<Jvm> jvms, @Nullable String commit, List<String> warnings, List<String> failures) {
    /** A sweep in which nothing failed. */
    public BenchResults(List<Result> results, List<Jvm> jvms, @Nullable String commit, List<String> warnings) {
        this(results, jvms, commit, warnings, List.of());
    }

    /**
     * One benchmark on one JVM. For a march, an operation is one step.
     *
     * @param nsPerNode NaN if the benchmark has no size
     * @param bytesPerOp the median over forks, including JMH's own few hundred bytes for each iteration
     * @param mode JMH's mode, or null if it was not recorded
     * @param threads null if they were not recorded
     */
    public record Result(
            String benchmark,
            Map<String, String> params,
            String jvm,
            double nsPerOp,
            double nsPerNode,
            double bytesPerOp,
            int forks,
            List<Speedup> speedups,
            @Nullable String mode,
            @Nullable Integer threads) {
        /** A result whose mode and threads were not recorded. */
        public Result(
                String benchmark,
                Map<String, String> params,
                String jvm,
                double nsPerOp,
                double nsPerNode,
                double bytesPerOp,
                int forks,
                List<Speedup> speedups) {
            this(benchmark, params, jvm, nsPerOp, nsPerNode, bytesPerOp, forks, speedups, null, null);
        }
    }

    /** A peer's cost over this result's, in the same run, with a 95% interval from the forks. */
    public record Speedup(String peer, double ratio, double low, double high) {}

    /**
     * A JVM as it was run.
     *
     * @param name what results call it
     * @param lapack "native" or "Java translation"; empty for another project's jar
     * @param kernel the kernel that large jobs get on it; empty for another project's jar
     */
    public record Jvm(String name, String vm, String vendor, List<String> flags, String lapack, String kernel) {}
}
