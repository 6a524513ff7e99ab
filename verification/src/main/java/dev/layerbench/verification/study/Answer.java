package dev.layerbench.verification.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What an {@link OutsideSolver} found: its own error, or values to be measured against the truth. The arrays are shared. */
public sealed interface Answer {
    /** The solver's own measure of its error, in any norm. It needs no problem. */
    record Measured(double error) implements Answer {}

    /**
     * Values at increasing nodes, from end to end.
     *
     * @param t increasing times that end at T; empty for a steady problem, or for the final time alone
     * @param u one array for each time, or one in all; of a system, its first unknown
     * @param unknowns for a system, the same for each unknown by its name; otherwise empty
     * @param degree in each cell between two nodes. Above 1, u has the values at every cell's Gauss-Lobatto points, which are {@code degree N + 1}; x
     *     may list those points too
     * @param y empty in one dimension. In two, the increasing nodes in y; u then has one array for each of them, time after time
     */
    @SuppressWarnings("ArrayRecordComponent") // There may be millions.
    record Values(double[] x, double[] t, double[][] u, Map<String, double[][]> unknowns, int degree, double[] y)
            implements Answer {
        /** The values of a single unknown. */
        public Values(double[] x, double[] t, double[][] u) {
            this(x, t, u, Map.of(), 1, new double[0]);
        }
    }

    /** Returns the solver's own error. */
    static Answer error(double error) {
        return new Measured(error);
    }

    /** Returns the values of a steady problem, or at the final time. */
    static Answer values(double[] x, double[] u) {
        return new Values(x, new double[0], new double[][] {u});
    }

    /** Returns the values at several times. */
    static Answer values(double[] x, double[] t, double[][] u) {
        return new Values(x, t, u);
    }

    /** Returns a system's values by the names of its unknowns, each with one array for each time, or with one in all if {@code t} is empty. */
    static Answer values(double[] x, double[] t, Map<String, double[][]> unknowns) {
        return new Values(
                x,
                t,
                unknowns.values().stream().findFirst().orElse(new double[0][]),
                Collections.unmodifiableMap(new LinkedHashMap<>(unknowns)),
                1,
                new double[0]);
    }

    /** Returns the values of a steady problem in two dimensions, or at the final time: {@code u[j][i]} is that at {@code (x[i], y[j])}. */
    static Answer onGrid(double[] x, double[] y, double[][] u) {
        return new Values(x, new double[0], u, Map.of(), 1, y);
    }

    /** The same at several times, which are the first index. */
    static Answer onGrid(double[] x, double[] y, double[] t, double[][][] u) {
        return new Values(x, t, Stream.of(u).flatMap(Stream::of).toArray(double[][]::new), Map.of(), 1, y);
    }

    /** Returns the same values as those of continuous elements of some degree: see {@link Values}. An error stays as it is. */
    default Answer withDegree(int degree) {
        return this instanceof Values values
                ? new Values(values.x, values.t, values.u, values.unknowns, degree, values.y)
                : this;
    }
}
