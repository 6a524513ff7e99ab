package dev.layerbench.core.internal.rows;

/** What Newton's method has reached on one mesh, by node. */
public final class Iterate {
    /** The values at which the terms are taken: under Crank-Nicolson, the mean of the two levels. */
    public final double[] values;

    public final double[] old;
    public final double[] delayed;

    /** {@code U_t} is this times the change from the old level. */
    public double rate;

    /** The diffusion is multiplied by this, which continuation lowers to 1. */
    public double boost = 1;

    /** Whether a scheme whose rows jump where it switches keeps the differences that it last chose, so that the iteration cannot go round in a circle. */
    public boolean settled;

    public Iterate(int nodes) {
        values = new double[nodes];
        old = new double[nodes];
        delayed = new double[nodes];
    }
}
