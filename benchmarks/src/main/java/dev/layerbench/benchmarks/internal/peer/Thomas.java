package dev.layerbench.benchmarks.internal.peer;

/** The Thomas algorithm with the pivots folded into the bands, so that each sweep is one FMA a row deep. */
public final class Thomas implements LineSolver {
    private final double[] lower;
    private final double[] inverse;
    private final double[] upper;

    public Thomas(int size) {
        lower = new double[size];
        inverse = new double[size];
        upper = new double[size];
    }

    @Override
    public void factor(Bands matrix) {
        double u = 0;
        for (int i = 0; i < inverse.length; i++) {
            inverse[i] = 1 / Fma.of(matrix.lower[i], u, matrix.diagonal[i]);
            lower[i] = -matrix.lower[i] * inverse[i];
            u = -matrix.upper[i] * inverse[i];
            upper[i] = u;
        }
    }

    @Override
    public void solve(double[] b) {
        double y = 0;
        for (int i = 0; i < b.length; i++) {
            y = Fma.of(lower[i], y, b[i] * inverse[i]);
            b[i] = y;
        }
        substitute(b);
    }

    @Override
    public void factorAndSolve(Bands matrix, double[] b) {
        double u = 0;
        double y = 0;
        for (int i = 0; i < b.length; i++) {
            double pivot = Fma.of(matrix.lower[i], u, matrix.diagonal[i]);
            u = -matrix.upper[i] / pivot;
            y = Fma.of(-matrix.lower[i], y, b[i]) / pivot;
            upper[i] = u;
            b[i] = y;
        }
        substitute(b);
    }

    private void substitute(double[] b) {
        double x = 0;
        for (int i = b.length - 1; i >= 0; i--) {
            x = Fma.of(upper[i], x, b[i]);
            b[i] = x;
        }
    }

    @Override
    public void step(double[] u, double[] source, double weight, double[] work) {
        double y = 0;
        for (int i = 0; i < u.length; i++) {
            y = Fma.of(lower[i], y, Fma.of(weight, source[i], u[i]) * inverse[i]);
            work[i] = y;
        }
        double x = 0;
        for (int i = u.length - 1; i >= 0; i--) {
            x = Fma.of(upper[i], x, work[i]);
            u[i] = Fma.of(2, x, -u[i]);
        }
    }
}
