package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.Conditions;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** The rows of the boundaries and the breaks, with slopes from two nodes. Each is scaled so that its weights add up to 1. */
final class EndRows {
    final Conditions conditions;

    private final Mesh mesh;
    private final double[] lower;
    private final double[] upper;
    private final double[] sum;
    private final double[] scale;
    private final double[] data;
    private final boolean threeNodes;

    EndRows(Problem problem, Mesh mesh, int slopes) {
        this.mesh = mesh;
        conditions = new Conditions(problem);
        threeNodes = slopes == 2;
        lower = new double[count()];
        upper = new double[count()];
        sum = new double[count()];
        scale = new double[count()];
        data = new double[count()];
        weigh();
    }

    int count() {
        return conditions.count();
    }

    int node(int end) {
        return mesh.firstNode(end);
    }

    /** Returns the ends whose rows reach past three nodes. */
    int[] wide() {
        return IntStream.range(0, count())
                .filter(end -> threeNodes && !conditions.isDirichlet(end))
                .toArray();
    }

    private void weigh() {
        for (int end = 0; end < count(); end++) {
            double left = end == 0 ? 0 : conditions.before[end] / mesh.step(node(end) - 1);
            double right = end == count() - 1 ? 0 : -conditions.after[end] / mesh.step(node(end));
            double value = conditions.value[end];
            scale[end] = Math.copySign(1 / (Math.abs(left) + Math.abs(right) + Math.abs(value)), left + right + value);
            lower[end] = scale[end] * left;
            upper[end] = scale[end] * right;
            sum[end] = scale[end] * value;
        }
    }

    /** Takes the conditions of the new level. */
    void moveTo(double t) {
        if (conditions.isMoving()) {
            conditions.moveTo(t);
            weigh();
        }
        for (int end = 0; end < count(); end++) {
            data[end] = scale[end] * conditions.datum(end, t);
        }
    }

    void write(Stencil stencil) {
        for (int end = 0; end < count(); end++) {
            stencil.lower[node(end)] = lower[end];
            stencil.upper[node(end)] = upper[end];
            stencil.sum[node(end)] = sum[end];
        }
    }

    /** A condition holds at the new level, so the weighted mean of the two levels inherits its share of the old one's miss. */
    double target(int end, double[] old, double implicitness) {
        return implicitness == 1 ? data[end] : implicitness * data[end] + (1 - implicitness) * applied(end, old);
    }

    /** Returns the left side of an end's row. */
    double applied(int end, double[] u) {
        int node = node(end);
        if (conditions.isDirichlet(end)) {
            return u[node];
        }
        return sum[end] * u[node]
                + (end == 0 ? 0 : lower[end] * (u[node] - u[node - 1]))
                + (end == count() - 1 ? 0 : upper[end] * (u[node] - u[node + 1]))
                + (threeNodes ? correction(end, u) : 0);
    }

    /** Returns what the parabolas through three nodes on each side add to an end's row. */
    double correction(int end, double[] u) {
        int node = node(end);
        return scale[end]
                * ((end == 0 ? 0 : conditions.before[end] * mesh.step(node - 1) * bend(node - 1, u))
                        - (end == count() - 1 ? 0 : conditions.after[end] * mesh.step(node) * bend(node + 1, u)));
    }

    /** Returns half of the three-point difference for {@code u_xx}. */
    private double bend(int node, double[] u) {
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        return ((u[node + 1] - u[node]) / hr - (u[node] - u[node - 1]) / hl) / (hl + hr);
    }

    /** Gives a new level its boundary values without rounding. */
    void fix(double[] u) {
        for (int end = 0; end < count(); end += count() - 1) {
            if (conditions.isDirichlet(end)) {
                u[node(end)] = data[end];
            }
        }
    }
}
