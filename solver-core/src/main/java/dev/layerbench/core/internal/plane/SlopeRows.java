package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.multigrid.PlaneMatrix;

/**
 * A side whose nodes have their Neumann or Robin condition as their rows. With u1 and u2 the next two nodes inside, that is
 * {@code u0 = u1 - leak u1 + reach (u1 - u2) + given}, which goes into the row of u1. It allocates nothing.
 */
final class SlopeRows {
    private final SideValues side;
    private final PlaneMatrix matrix;

    /** The one-sided slope is {@code near (u0 - u1) - far (u1 - u2)}. */
    private final double near;

    private final double far;

    /** The weights of the rows of u1 on this side's nodes, and on those of u2. */
    private final double[][] toward;

    private final double[][] away;

    /** The first of those, before the elimination. */
    private final double[] original;

    SlopeRows(SideValues side, Nodes across, int order, PlaneMatrix matrix) {
        this.side = side;
        this.matrix = matrix;
        int outward = side.side.outward();
        if (order == 2 && across.cells() < 3) {
            throw new IllegalArgumentException("N is " + across.cells() + "; slopes from three nodes need at least 3");
        }
        double first = across.steps[outward < 0 ? 0 : across.cells() - 1];
        double second = across.steps[outward < 0 ? 1 : across.cells() - 2];
        near = outward * (order == 1 ? 1 / first : 1 / first + 1 / (first + second));
        far = order == 1 ? 0 : outward * first / (second * (first + second));
        boolean vertical = side.side.isVertical();
        toward = matrix.weights[PlaneMatrix.neighbour(vertical ? outward : 0, vertical ? 0 : outward)];
        away = matrix.weights[PlaneMatrix.neighbour(vertical ? -outward : 0, vertical ? 0 : -outward)];
        original = new double[across.count()];
    }

    /** Returns the value on the side that the condition gives, from those inside. */
    private double fromInside(double[][] level, int point) {
        double first = side.inside(level, point, 1);
        double slope = side.slope[point];
        return first
                + (side.datum[point] - side.value[point] * first + slope * far * (first - side.inside(level, point, 2)))
                        / diagonal(point);
    }

    private double diagonal(int point) {
        return side.value[point] + side.slope[point] * near;
    }

    /** The condition holds at the new level, which has a {@code weight} in V. What the old level misses of it is a known part. */
    void eliminate(boolean withMatrix, double[][] old, double weight, double[][] load) {
        int across = side.side.outward() < 0 ? 0 : matrix.lines - 1;
        for (int point = 1; point <= matrix.lines; point++) {
            int line = side.side.isVertical() ? point - 1 : across;
            int column = side.side.isVertical() ? across : point - 1;
            if (withMatrix) {
                original[point] = toward[line][column];
                toward[line][column] = original[point] * side.value[point] / diagonal(point);
                away[line][column] -= original[point] * side.slope[point] * far / diagonal(point);
            }
            double missed = weight == 1 ? 0 : side.inside(old, point, 0) - fromInside(old, point);
            load[line][column] += original[point] * (side.datum[point] / diagonal(point) + (1 - weight) * missed);
        }
    }

    void impose(double[][] level) {
        for (int point = 0; point < level.length; point++) {
            side.set(level, point, fromInside(level, point));
        }
    }
}
