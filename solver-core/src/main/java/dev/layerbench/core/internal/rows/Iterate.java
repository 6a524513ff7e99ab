package dev.layerbench.core.internal.rows;

/** What a step has reached on one mesh, by unknown and then by node. */
public final class Iterate {
    /**
     * What one equation's rows read besides.
     *
     * @param offset where its unknown starts, and its residuals
     * @param delayed its own delayed values; empty if there is no delay
     * @param arguments its further arguments at the nodes; for a slope, the values of its unknown
     */
    @SuppressWarnings("ArrayRecordComponent") // They are work arrays.
    public record View(int offset, double[] delayed, double[][] arguments) {
        public double delayedAt(int node) {
            return delayed.length == 0 ? 0 : delayed[node];
        }
    }

    /** The values at which the terms are taken: under Crank-Nicolson, the mean of the two levels. */
    public final double[] values;

    /** Where the step starts from. */
    public final double[] old;

    /** {@code U_t} is this times the change from there. */
    public double rate;

    /** The diffusion is multiplied by this, which continuation lowers to 1. */
    public double boost = 1;

    /** Whether a scheme whose rows jump where it switches keeps the differences that it last chose, so that the iteration cannot go round in a circle. */
    public boolean settled;

    public Iterate(int size) {
        values = new double[size];
        old = new double[size];
    }
}
