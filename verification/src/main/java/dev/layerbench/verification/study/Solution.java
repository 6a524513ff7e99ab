package dev.layerbench.verification.study;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.problem.ProblemFile;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One solution. A parameter that the problem does not use is NaN.
 *
 * @param method null, like the kernel, for the reference solver
 * @param n the number of cells
 * @param nodes with elements, each cell's Gauss-Lobatto points: {@code degree n + 1} in all
 * @param m the steps or slabs; null for a steady problem
 * @param error the largest distance from the exact solution, or NaN if there is none
 * @param levels in time order. A long history is not stored: iterating marches again, in O(N) memory
 * @param reference what the reference solver reached; null for a march
 * @param unknowns of a system; otherwise empty
 * @param surfaces of a system, one for each unknown, in place of the one surface
 * @param portrait in two dimensions, in place of the surface
 * @param problemFile null if the problem is Java code
 */
public record Solution(
        String problem,
        @Nullable Method method,
        @Nullable Kernel kernel,
        double eps,
        double mu,
        int n,
        @Nullable Integer m,
        double error,
        Nodes nodes,
        Iterable<Level> levels,
        @Nullable Surface surface,
        List<String> warnings,
        @Nullable Accuracy reference,
        List<String> unknowns,
        List<Surface> surfaces,
        @Nullable Portrait portrait,
        @Nullable ProblemFile problemFile) {
    /** The solution of a single equation. */
    public Solution(
            String problem,
            @Nullable Method method,
            @Nullable Kernel kernel,
            double eps,
            double mu,
            int n,
            @Nullable Integer m,
            double error,
            Nodes nodes,
            Iterable<Level> levels,
            @Nullable Surface surface,
            List<String> warnings,
            @Nullable Accuracy reference) {
        this(
                problem, method, kernel, eps, mu, n, m, error, nodes, levels, surface, warnings, reference, List.of(),
                List.of(), null, null);
    }

    /** The solution of a march. */
    public Solution(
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
        this(problem, method, kernel, eps, mu, n, m, error, nodes, levels, surface, warnings, null);
    }

    /** Returns the degree of its elements; null if it has none. */
    public @Nullable Integer degree() {
        return method == null ? null : method.degree();
    }

    /**
     * How far the reference solver's values can be trusted. Those of which no digit is known are NaN.
     *
     * @param estimate the error over all x and t, relative to {@code size}
     * @param size the largest |u|
     * @param shortfall why the tolerance was not reached; null if it was
     */
    public record Accuracy(
            double tolerance,
            double estimate,
            double size,
            int elements,
            int slabs,
            @Nullable String shortfall) {}

    /** Mesh nodes. {@code x} is {@code anchor + offset} rounded, so in a thin layer it repeats. The three arrays of y are empty in one dimension. The arrays are shared. */
    @SuppressWarnings(
            "ArrayRecordComponent") // A boxed list of a million nodes would not fit the heap that solved them.
    public record Nodes(double[] x, double[] anchor, double[] offset, double[] y, double[] yAnchor, double[] yOffset) {
        /** A saved result in one dimension has no y. */
        public Nodes {
            y = Objects.requireNonNullElse(y, new double[0]);
            yAnchor = Objects.requireNonNullElse(yAnchor, new double[0]);
            yOffset = Objects.requireNonNullElse(yOffset, new double[0]);
        }

        /** The nodes of one dimension. */
        public Nodes(double[] x, double[] anchor, double[] offset) {
            this(x, anchor, offset, new double[0], new double[0], new double[0]);
        }
    }

    /**
     * The values at one time. The arrays are shared.
     *
     * @param u of a system, its first unknown; in two dimensions, the line of each y in turn
     * @param unknowns of a system, each by its name, in the order of the equations; otherwise empty
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Level(double t, double[] u, Map<String, double[]> unknowns) {
        /** The values of a single unknown. */
        public Level(double t, double[] u) {
            this(t, u, Map.of());
        }

        /** Returns the level of one unknown or of several, given the values of each by its place. */
        public static Level of(double t, List<String> names, IntFunction<double[]> values) {
            Map<String, double[]> all = new LinkedHashMap<>();
            names.forEach(name -> all.put(name, values.apply(all.size())));
            return new Level(
                    t, all.values().iterator().next(), all.size() == 1 ? Map.of() : Collections.unmodifiableMap(all));
        }
    }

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
