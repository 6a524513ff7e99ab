package dev.layerbench.core.internal.kernel;

/** Reciprocals of the steps around one tile's nodes. */
public final class Spacing {
    public final double[] overLeft;
    public final double[] overRight;
    public final double[] overMean;

    public Spacing(int size) {
        overLeft = Staggered.array(size);
        overRight = Staggered.array(size);
        overMean = Staggered.array(size);
    }
}
