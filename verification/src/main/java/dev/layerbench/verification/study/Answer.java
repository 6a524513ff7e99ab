package dev.layerbench.verification.study;

/** What an {@link OutsideSolver} found: its own error, or values to be measured against the truth. The arrays are shared. */
public sealed interface Answer {
    /** The solver's own measure of its error, in any norm. It needs no problem. */
    record Measured(double error) implements Answer {}

    /**
     * Values at increasing nodes, from end to end.
     *
     * @param t increasing times that end at T; empty for a steady problem, or for the final time alone
     * @param u one array for each time, or one in all
     */
    @SuppressWarnings("ArrayRecordComponent") // There may be millions.
    record Values(double[] x, double[] t, double[][] u) implements Answer {}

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
}
