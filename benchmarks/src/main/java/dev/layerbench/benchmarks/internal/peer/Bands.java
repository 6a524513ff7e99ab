package dev.layerbench.benchmarks.internal.peer;

/** A tridiagonal matrix in natural order, with one entry of each band for each row. */
public final class Bands {
    public final double[] lower;
    public final double[] diagonal;
    public final double[] upper;

    public Bands(int size) {
        lower = new double[size];
        diagonal = new double[size];
        upper = new double[size];
    }
}
