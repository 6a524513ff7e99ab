package dev.layerbench.core.internal;

/** Reciprocals of the steps around one tile's nodes. */
public final class Spacing {
    public final double[] overLeft;
    public final double[] overRight;
    public final double[] overMean;

    public Spacing(int size) {
        overLeft = new double[size];
        overRight = new double[size];
        overMean = new double[size];
    }
}
