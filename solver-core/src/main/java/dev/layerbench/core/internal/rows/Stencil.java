package dev.layerbench.core.internal.rows;

import java.util.Arrays;

/**
 * A scheme's rows on one mesh. Row i is
 *
 * <pre>
 * lower (U[i] - U[i-1]) + upper (U[i] - U[i+1]) + sum U[i] + (the masses times U_t at the three nodes) + load = 0
 * </pre>
 *
 * The sum is kept rather than the diagonal, because in a layer it is far below the diagonal's rounding error.
 */
public final class Stencil {
    public final double[] lower;
    public final double[] upper;
    public final double[] sum;

    /** Each is empty in a steady problem. */
    public final double[] massBefore;

    public final double[] mass;
    public final double[] massAfter;

    public Stencil(int nodes, boolean steady) {
        lower = new double[nodes];
        upper = new double[nodes];
        sum = new double[nodes];
        massBefore = new double[steady ? 0 : nodes];
        mass = new double[steady ? 0 : nodes];
        massAfter = new double[steady ? 0 : nodes];
    }

    /** Sets the part of a row in U, from its weights on the differences. */
    public void setDifferences(
            int node, double hl, double hr, double second, double backward, double forward, double central) {
        double across = hl + hr;
        lower[node] = (2 * second / across - backward) / hl - central / across;
        upper[node] = (2 * second / across + forward) / hr + central / across;
    }

    /** {@code U_t} is {@code (V - U_old) / span}, so this divides the masses by the span, and adds them to the weights on U. */
    public void addMasses(double span) {
        for (int node = 0; node < mass.length; node++) {
            massBefore[node] /= span;
            mass[node] /= span;
            massAfter[node] /= span;
            lower[node] -= massBefore[node];
            upper[node] -= massAfter[node];
            sum[node] += massBefore[node] + mass[node] + massAfter[node];
        }
    }

    /** Returns true if every weight of a row is finite. */
    public boolean isFinite(int node) {
        return Double.isFinite(lower[node] + upper[node] + sum[node])
                && (mass.length == 0 || Double.isFinite(massBefore[node] + mass[node] + massAfter[node]));
    }

    /** Returns true if some row has {@code U_t} at a neighbour. */
    public boolean hasWideMass() {
        return Arrays.stream(massBefore).anyMatch(weight -> weight != 0)
                || Arrays.stream(massAfter).anyMatch(weight -> weight != 0);
    }
}
