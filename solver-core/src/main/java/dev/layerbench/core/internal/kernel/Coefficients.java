package dev.layerbench.core.internal.kernel;

/** The coefficients at one tile's nodes and one time: work arrays that all tiles share. */
public final class Coefficients {
    public final double[] diffusion;
    public final double[] convection;
    public final double[] reaction;
    public final double[] capacity;

    public Coefficients(int size) {
        diffusion = Staggered.array(size);
        convection = Staggered.array(size);
        reaction = Staggered.array(size);
        capacity = Staggered.array(size);
    }
}
