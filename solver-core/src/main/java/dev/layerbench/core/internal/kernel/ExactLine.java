package dev.layerbench.core.internal.kernel;

/** One line of a five-point matrix in doubles, with the values on it and beside it, which have one more at each end. Its arrays are borrowed. */
public final class ExactLine {
    public double[] west = {};
    public double[] east = {};
    public double[] south = {};
    public double[] north = {};
    public double[] sum = {};
    public double[] load = {};
    public double[] inversePivot = {};
    public double[] below = {};
    public double[] own = {};
    public double[] above = {};

    /** Writes the residual over the pivot from a node on, and returns the largest size of one; NaN if any is. */
    double residual(int from, double[] out) {
        double largest = 0;
        for (int i = from; i < out.length; i++) {
            double u = own[i + 1];
            double along = (own[i] - u) * west[i] + (own[i + 2] - u) * east[i];
            double across = (below[i + 1] - u) * south[i] + (above[i + 1] - u) * north[i];
            out[i] = (along + across + (load[i] - sum[i] * u)) * inversePivot[i];
            if (!(Math.abs(out[i]) <= largest)) {
                largest = Math.max(largest, Math.abs(out[i]));
            }
        }
        return largest;
    }
}
