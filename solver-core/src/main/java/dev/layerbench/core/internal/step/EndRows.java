package dev.layerbench.core.internal.step;

import dev.layerbench.core.internal.field.Conditions;
import dev.layerbench.core.internal.linear.Band;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the boundaries and the breaks, by equation and then by end, with slopes from two nodes. Each is scaled so that its weights
 * on its own unknown add up to 1.
 */
public final class EndRows {
    /** What one equation's conditions take from one unknown, by end. */
    private record Part(int unknown, Conditions conditions, Band weights) {}

    private final Mesh mesh;
    private final int ends;

    /** By equation; its own unknown comes first. */
    private final Part[][] parts;

    private final double[] scale;
    private final double[] data;
    private final boolean threeNodes;
    private final boolean moving;

    public EndRows(Problem problem, Mesh mesh, int slopes) {
        this.mesh = mesh;
        ends = mesh.pieces() + 1;
        threeNodes = slopes == 2;
        int unknowns = problem.equations().size();
        @Nullable Conditions[] all = Conditions.ofAll(problem);
        parts = new Part[unknowns][];
        Arrays.setAll(
                parts,
                c -> IntStream.range(c, c + unknowns)
                        .map(d -> d % unknowns)
                        .filter(d -> all[c * unknowns + d] != null)
                        .mapToObj(d -> new Part(d, Objects.requireNonNull(all[c * unknowns + d]), new Band(ends)))
                        .toArray(Part[]::new));
        moving = Stream.of(parts).flatMap(Stream::of).anyMatch(part -> part.conditions.isMoving());
        scale = new double[unknowns * ends];
        data = new double[scale.length];
        weigh();
    }

    int count() {
        return scale.length;
    }

    /** Returns a row's place among all rows. */
    int index(int row) {
        return row / ends * (mesh.cells() + 1) + node(row);
    }

    int node(int row) {
        return mesh.firstNode(row % ends);
    }

    boolean isMoving() {
        return moving;
    }

    boolean couples(int equation, int unknown) {
        return Stream.of(parts[equation]).anyMatch(part -> part.unknown == unknown);
    }

    private boolean isDirichlet(int row) {
        return parts[row / ends][0].conditions.isDirichlet(row % ends);
    }

    /** Returns the rows that reach past three nodes. */
    int[] wide() {
        return IntStream.range(0, count())
                .filter(row -> threeNodes && !isDirichlet(row))
                .toArray();
    }

    private void weigh() {
        for (int row = 0; row < count(); row++) {
            int end = row % ends;
            for (Part part : parts[row / ends]) {
                double left = end == 0 ? 0 : part.conditions.before[end] / mesh.step(node(row) - 1);
                double right = end == ends - 1 ? 0 : -part.conditions.after[end] / mesh.step(node(row));
                double value = part.conditions.value[end];
                if (part.unknown == row / ends) {
                    scale[row] = Math.copySign(
                            1 / (Math.abs(left) + Math.abs(right) + Math.abs(value)), left + right + value);
                }
                part.weights.lower[end] = scale[row] * left;
                part.weights.upper[end] = scale[row] * right;
                part.weights.sum[end] = scale[row] * value;
            }
        }
    }

    /** Takes the conditions of the new level. */
    public void moveTo(double t) {
        if (moving) {
            for (Part[] ofEquation : parts) {
                for (Part part : ofEquation) {
                    part.conditions.moveTo(t);
                }
            }
            weigh();
        }
        for (int row = 0; row < count(); row++) {
            data[row] = scale[row] * parts[row / ends][0].conditions.datum(row % ends, t);
        }
    }

    /** The blocks are by equation, and then by unknown. */
    public void write(Band[] blocks) {
        for (int row = 0; row < count(); row++) {
            for (Part part : parts[row / ends]) {
                Band block = blocks[row / ends * parts.length + part.unknown];
                block.lower[node(row)] = part.weights.lower[row % ends];
                block.upper[node(row)] = part.weights.upper[row % ends];
                block.sum[node(row)] = part.weights.sum[row % ends];
            }
        }
    }

    /** A condition holds at the new level, so the weighted mean of the two levels inherits its share of the old one's miss. */
    double target(int row, double[] old, double implicitness) {
        return implicitness == 1 ? data[row] : implicitness * data[row] + (1 - implicitness) * applied(row, old);
    }

    /** Returns the left side of a row. */
    double applied(int row, double[] u) {
        if (isDirichlet(row)) {
            return u[index(row)];
        }
        int end = row % ends;
        double sum = 0;
        for (Part part : parts[row / ends]) {
            int at = part.unknown * (mesh.cells() + 1) + node(row);
            sum += part.weights.sum[end] * u[at]
                    + (end == 0 ? 0 : part.weights.lower[end] * (u[at] - u[at - 1]))
                    + (end == ends - 1 ? 0 : part.weights.upper[end] * (u[at] - u[at + 1]));
        }
        return sum + (threeNodes ? correction(row, u) : 0);
    }

    /** Returns what the parabolas through three nodes on each side add to a row. */
    double correction(int row, double[] u) {
        int end = row % ends;
        int node = node(row);
        double sum = 0;
        for (Part part : parts[row / ends]) {
            int offset = part.unknown * (mesh.cells() + 1);
            sum += (end == 0 ? 0 : part.conditions.before[end] * mesh.step(node - 1) * bend(node - 1, u, offset))
                    - (end == ends - 1 ? 0 : part.conditions.after[end] * mesh.step(node) * bend(node + 1, u, offset));
        }
        return scale[row] * sum;
    }

    /** Returns half of the three-point difference for {@code u_xx}. */
    private double bend(int node, double[] u, int offset) {
        double hl = mesh.step(node - 1);
        double hr = mesh.step(node);
        int at = offset + node;
        return ((u[at + 1] - u[at]) / hr - (u[at] - u[at - 1]) / hl) / (hl + hr);
    }

    /** Gives a new level its boundary values without rounding. */
    void fix(double[] u) {
        for (int row = 0; row < count(); row++) {
            if (row % ends % (ends - 1) == 0 && isDirichlet(row)) {
                u[index(row)] = data[row];
            }
        }
    }
}
