package dev.layerbench.core.internal.linear;

/**
 * Solves an M-matrix that is used once, in the form of {@link PivotingSolver}. It eliminates from both ends at once, so that two
 * chains of divisions overlap. It allocates nothing.
 */
public final class OnceSolver {
    /** Each x is its entry of {@code x} plus this times its neighbour toward the middle. */
    private final double[] inward;

    public OnceSolver(int size) {
        inward = new double[size];
    }

    /** Overwrites {@code x} alone, and returns false, with no solution there, if the matrix is not an M-matrix. */
    public boolean solve(double[] lower, double[] upper, double[] sums, double[] rhs, double[] x) {
        double[] inward = this.inward;
        int last = inward.length - 1;
        int half = last / 2;
        // What the rows done so far leave to the next: its weight on them turns into sum, and their solution into
        // right-hand side.
        double topShare = 0;
        double topValue = 0;
        double endShare = 0;
        double endValue = 0;
        long signs = 0;
        for (int i = 0, j = last; i < half; i++, j--) {
            double topCarried = lower[i] * topShare;
            double endCarried = upper[j] * endShare;
            double topPivot = (sums[i] + upper[i]) + topCarried;
            double endPivot = (sums[j] + lower[j]) + endCarried;
            // A division of its own keeps the share's chain short.
            topShare = (sums[i] + topCarried) / topPivot;
            endShare = (sums[j] + endCarried) / endPivot;
            double topOver = 1 / topPivot;
            double endOver = 1 / endPivot;
            double topInward = upper[i] * topOver;
            double endInward = lower[j] * endOver;
            signs |= Double.doubleToRawLongBits(topInward + 0.0)
                    | Double.doubleToRawLongBits(endInward + 0.0)
                    | Double.doubleToRawLongBits(topPivot)
                    | Double.doubleToRawLongBits(endPivot);
            topValue = rhs[i] * topOver + lower[i] * topOver * topValue;
            endValue = rhs[j] * endOver + upper[j] * endOver * endValue;
            inward[i] = topInward;
            inward[j] = endInward;
            x[i] = topValue;
            x[j] = endValue;
        }
        if (last - half > half) {
            int j = half + 1;
            double endSum = sums[j] + upper[j] * endShare;
            double endOver = 1 / (endSum + lower[j]);
            if (!(endOver > 0)) {
                return false;
            }
            endShare = endSum * endOver;
            endValue = (rhs[j] + upper[j] * endValue) * endOver;
            inward[j] = lower[j] * endOver;
            x[j] = endValue;
        }
        double pivot = sums[half] + lower[half] * topShare + upper[half] * endShare;
        x[half] = (rhs[half] + lower[half] * topValue + upper[half] * endValue) / pivot;
        substitute(x, half);
        return pivot > 0 && signs >= 0;
    }

    private void substitute(double[] x, int half) {
        double[] inward = this.inward;
        int last = inward.length - 1;
        double top = x[half];
        double end = top;
        if (last - half > half) {
            end = x[half + 1] + inward[half + 1] * end;
            x[half + 1] = end;
        }
        for (int i = half - 1; i >= 0; i--) {
            top = x[i] + inward[i] * top;
            end = x[last - i] + inward[last - i] * end;
            x[i] = top;
            x[last - i] = end;
        }
    }
}
