package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import java.util.stream.IntStream;

/** The interpolant of a discrete solution in two dimensions: bilinear in each cell, and linear between its levels. */
final class Bilinear implements PlaneFunction {
    /** Times within this share of each other are the same level. */
    private static final double SAME_TIME = 1e-12;

    private final PlaneSolution solution;
    private final Nodes x;
    private final Nodes y;

    /** The level before the present one, once a later time has been asked for. */
    private double[][] earlier = {};

    private double earlierTime;

    Bilinear(PlaneSolution solution) {
        this.solution = solution;
        x = solution.x();
        y = solution.y();
    }

    @Override
    public Nodes cuts(boolean inX) {
        return inX ? x : y;
    }

    /** Advances to a time, and returns the share that the earlier level has there. */
    private double reach(double t) {
        while (solution.time() < t * (1 - SAME_TIME)) {
            earlier = earlier.length > 0 ? earlier : new double[y.count()][x.count()];
            for (int line = 0; line < earlier.length; line++) {
                solution.copyTo(line, earlier[line]);
            }
            earlierTime = solution.time();
            if (!solution.advance()) {
                return 0;
            }
        }
        return solution.time() <= t * (1 + SAME_TIME) || earlier.length == 0
                ? 0
                : (solution.time() - t) / (solution.time() - earlierTime);
    }

    private void copy(int line, double ofEarlier, double[] out) {
        solution.copyTo(line, out);
        for (int i = 0; ofEarlier > 0 && i < out.length; i++) {
            out[i] += ofEarlier * (earlier[line][i] - out[i]);
        }
    }

    @Override
    public PlaneField.Sampler sampler(Part part, Nodes points) {
        int[] cells = IntStream.range(0, points.count())
                .map(point -> x.cellAt(points.anchors[point], points.offsets[point]))
                .toArray();
        double[] onLeft = new double[cells.length];
        double[] onRight = new double[cells.length];
        for (int point = 0; point < cells.length; point++) {
            double share = share(x, cells[point], points.anchors[point], points.offsets[point]);
            onLeft[point] = part == Part.SLOPE_X ? -1 / x.steps[cells[point]] : 1 - share;
            onRight[point] = part == Part.SLOPE_X ? 1 / x.steps[cells[point]] : share;
        }
        double[] line = new double[x.count()];
        double[] above = new double[x.count()];
        return (anchor, offset, t, values) -> {
            double ofEarlier = reach(t);
            int row = y.cellAt(anchor, offset);
            double up = share(y, row, anchor, offset);
            copy(row, ofEarlier, line);
            if (up != 0 || part == Part.SLOPE_Y) {
                copy(row + 1, ofEarlier, above);
                blend(line, above, part == Part.SLOPE_Y ? 0 : 1, part == Part.SLOPE_Y ? 1 / y.steps[row] : up);
            }
            for (int point = 0; point < cells.length; point++) {
                values[point] = onLeft[point] * line[cells[point]] + onRight[point] * line[cells[point] + 1];
            }
        };
    }

    private static void blend(double[] line, double[] above, double ofLine, double ofRise) {
        for (int i = 0; i < line.length; i++) {
            line[i] = ofLine * line[i] + ofRise * (above[i] - line[i]);
        }
    }

    /** It is taken from the nearer node, so that a node itself gives 0 or 1. */
    private static double share(Nodes nodes, int cell, double anchor, double offset) {
        double fromLeft = nodes.beyond(cell, anchor, offset) / nodes.steps[cell];
        return fromLeft <= 0.5 ? fromLeft : 1 + nodes.beyond(cell + 1, anchor, offset) / nodes.steps[cell];
    }
}
