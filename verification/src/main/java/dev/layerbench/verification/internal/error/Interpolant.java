package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import java.util.Optional;

/** A discrete solution's piecewise linear interpolant in x, at fixed points. Not thread-safe. */
final class Interpolant implements Field.Sampler {
    private final NodalValues solution;
    private final int[] cells;
    private final double[] shares;

    Interpolant(DiscreteSolution discrete, Points points) {
        this(new NodalValues(discrete), points);
    }

    /** Beyond its outer nodes, the outer cells go on. */
    Interpolant(NodalValues solution, Points points) {
        this.solution = solution;
        Points nodes = solution.nodes;
        cells = new int[points.count()];
        shares = new double[points.count()];
        for (int point = 0, cell = cells.length == 0 ? 0 : nodes.cellOf(points, 0); point < cells.length; point++) {
            while (cell + 2 < nodes.count() && nodes.gap(cell + 1, points, point) >= 0) {
                cell++;
            }
            cells[point] = cell;
            shares[point] = nodes.step(cell) == 0 ? 0 : nodes.gap(cell, points, point) / nodes.step(cell);
        }
    }

    /** Samples a solution at some points or, if none is known, a discrete solution on its bisected mesh with twice the steps. */
    static Field.Sampler orBisected(Optional<Field> solution, DiscreteSolution discrete, Points points) {
        return solution.map(field -> field.sampler(points.anchors(), points.offsets()))
                .orElseGet(() -> new Interpolant(discrete.refined(2, 2), points));
    }

    /** Returns the cell that holds a point; a node belongs to the cell that it starts. */
    static int cellAt(DiscreteSolution mesh, double anchor, double offset) {
        int low = 0;
        for (int high = mesh.cells(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if ((anchor - mesh.anchor(middle)) + (offset - mesh.offset(middle)) >= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the value at one point of the current level. */
    static double at(DiscreteSolution discrete, double anchor, double offset) {
        int cell = cellAt(discrete, anchor, offset);
        double distance = (anchor - discrete.anchor(cell)) + (offset - discrete.offset(cell));
        double left = discrete.value(cell);
        return distance == 0 ? left : left + distance / discrete.step(cell) * (discrete.value(cell + 1) - left);
    }

    int cell(int point) {
        return cells[point];
    }

    void sampleSlopes(double t, double[] result) {
        double[] values = solution.at(t);
        for (int point = 0; point < cells.length; point++) {
            double width = solution.nodes.step(cells[point]);
            result[point] = width == 0 ? 0 : (values[cells[point] + 1] - values[cells[point]]) / width;
        }
    }

    /** Advances the solution to a time. */
    @Override
    public void sample(double t, double[] result) {
        double[] values = solution.at(t);
        for (int point = 0; point < cells.length; point++) {
            double left = values[cells[point]];
            result[point] = left + shares[point] * (values[cells[point] + 1] - left);
        }
    }
}
