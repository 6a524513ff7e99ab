package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.march.March;
import dev.layerbench.core.mesh.Mesh;
import java.util.stream.IntStream;

/**
 * Newton's method around any {@link LineSolver}, written out for
 * {@code u_t - eps u_xx + u u_x = u (1 - u) (u - 1/2)}: upwind, the mean of the two levels, and the product's tolerance. Each step starts from the old level.
 */
public final class HuxleyPeer implements Marcher {
    private static final double TOLERANCE = 1e-13;

    private final LineSolver solver;
    private final double eps;
    private final int steps;
    private final double rate;
    private final double[] overCell;
    private final double[] overMean;
    private final Bands matrix;
    private final double[] initial;
    private final double[] u;
    private final double[] mean;
    private final double[] work;
    private int level;

    /** It starts from the level that {@code march} is at, and keeps its boundary values. */
    public HuxleyPeer(double eps, March march, LineSolver solver) {
        this.solver = solver;
        this.eps = eps;
        steps = march.steps();
        rate = 2 * steps / march.problem().endTime();
        Mesh mesh = march.mesh();
        int size = mesh.cells() + 1;
        overCell = IntStream.range(0, size - 1)
                .mapToDouble(cell -> 1 / mesh.step(cell))
                .toArray();
        overMean = IntStream.range(0, size - 1)
                .mapToDouble(node -> node == 0 ? 0 : 2 / (mesh.step(node - 1) + mesh.step(node)))
                .toArray();
        matrix = new Bands(size);
        initial = new double[size];
        march.copyTo(initial);
        u = initial.clone();
        mean = new double[size];
        work = new double[size];
    }

    @Override
    public void step() {
        if (level++ == steps) {
            level = 1;
            System.arraycopy(initial, 0, u, 0, u.length);
        }
        System.arraycopy(u, 0, mean, 0, u.length);
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            linearise();
            solver.consume(matrix, work);
            double change = correct();
            double kept = Double.isInfinite(previous) ? 0.5 : change / previous;
            // The solution's size is 1.
            if (!(kept < 1 && change * kept > TOLERANCE * (1 - kept))) {
                break;
            }
            previous = change;
        }
        for (int i = 0; i < u.length; i++) {
            u[i] = 2 * mean[i] - u[i];
        }
    }

    private void linearise() {
        int last = u.length - 1;
        for (int i = 1; i < last; i++) {
            double v = mean[i];
            double backward = (v - mean[i - 1]) * overCell[i - 1];
            double forward = (mean[i + 1] - v) * overCell[i];
            double slope = v < 0 ? forward : backward;
            double lower = (eps * overMean[i] + (v < 0 ? 0 : v)) * overCell[i - 1];
            double upper = (eps * overMean[i] - (v < 0 ? v : 0)) * overCell[i];
            work[i] =
                    eps * overMean[i] * (forward - backward) - v * slope + v * (1 - v) * (v - 0.5) - rate * (v - u[i]);
            matrix.lower[i] = -lower;
            matrix.upper[i] = -upper;
            matrix.diagonal[i] = lower + upper + rate + slope - (3 * v * (1 - v) - 0.5);
        }
        matrix.diagonal[0] = matrix.diagonal[1];
        matrix.diagonal[last] = 1;
        matrix.upper[0] = 0;
        matrix.lower[last] = 0;
        work[0] = 0;
        work[last] = 0;
    }

    private double correct() {
        double change = 0;
        for (int i = 0; i < u.length; i++) {
            mean[i] += work[i];
            if (Math.abs(work[i]) > change) {
                change = Math.abs(work[i]);
            }
        }
        return change;
    }

    @Override
    public double[] values() {
        return u.clone();
    }
}
