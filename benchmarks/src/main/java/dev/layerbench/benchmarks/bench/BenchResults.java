package dev.layerbench.benchmarks.bench;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep measured.
 *
 * @param commit the commit that was measured, or null outside a checkout
 */
public record BenchResults(
        List<Result> results, List<Jvm> jvms, @Nullable String commit, List<String> warnings) {
    /**
     * One benchmark on one JVM. For a march, an operation is one step.
     *
     * @param nsPerNode NaN if the benchmark has no size
     * @param bytesPerOp the median over forks, including JMH's own few hundred bytes for each iteration
     */
    public record Result(
            String benchmark,
            Map<String, String> params,
            String jvm,
            double nsPerOp,
            double nsPerNode,
            double bytesPerOp,
            int forks,
            List<Speedup> speedups) {}

    /** A peer's cost over this result's, in the same run, with a 95% interval from the forks. */
    public record Speedup(String peer, double ratio, double low, double high) {}

    /**
     * A JVM as it was run.
     *
     * @param name what results call it
     * @param lapack "native" or "Java translation"
     * @param kernel the kernel that large jobs get on it
     */
    public record Jvm(String name, String vm, String vendor, List<String> flags, String lapack, String kernel) {}
}
