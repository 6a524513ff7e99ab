package dev.layerbench.verification.study;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solution. A parameter that the problem does not use is NaN.
 *
 * @param m null for a steady problem
 * @param error the largest distance from the exact solution, or NaN if there is none
 * @param levels in time order. A long history is not stored: iterating marches again, in O(N) memory
 */
public record Solution(
        String problem,
        Method method,
        Kernel kernel,
        double eps,
        double mu,
        int n,
        @Nullable Integer m,
        double error,
        Nodes nodes,
        Iterable<Level> levels,
        @Nullable Surface surface,
        List<String> warnings) {

    /** Mesh nodes. {@code x} is {@code anchor + offset} rounded, so in a thin layer it repeats. The arrays are shared. */
    @SuppressWarnings(
            "ArrayRecordComponent") // A boxed list of a million nodes would not fit the heap that solved them.
    public record Nodes(double[] x, double[] anchor, double[] offset) {}

    /** The values at one time. The array is shared. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Level(double t, double[] u) {}

    /**
     * The solution and its error at a sample of nodes and levels, for drawing.
     *
     * @param node which nodes were sampled
     * @param u by level, then by node
     * @param error the same shape, as absolute values
     * @param peak the largest error over all nodes and levels, not just the sample
     */
    public record Surface(
            Estimator estimator,
            List<Integer> node,
            List<Double> t,
            List<List<Double>> u,
            List<List<Double>> error,
            Peak peak) {}

    /** Where an error is largest. */
    public record Peak(double error, int node, double anchor, double offset, double t) {}
}
