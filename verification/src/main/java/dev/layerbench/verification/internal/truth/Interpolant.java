package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.candidate.Run;
import java.util.Optional;

/** A run's piecewise linear interpolant in x, at fixed points. Not thread-safe. */
final class Interpolant implements Field.Sampler {
    private final Run run;
    private final double[] values;
    private final int[] cells;
    private final double[] shares;

    Interpolant(Run run, Points points) {
        this.run = run;
        Points nodes = Points.of(run);
        values = new double[nodes.count()];
        cells = new int[points.count()];
        shares = new double[points.count()];
        for (int point = 0, cell = 0; point < cells.length; point++) {
            while (cell + 2 < values.length && nodes.gap(cell + 1, points, point) >= 0) {
                cell++;
            }
            cells[point] = cell;
            shares[point] = nodes.step(cell) == 0 ? 0 : nodes.gap(cell, points, point) / nodes.step(cell);
        }
    }

    /** Samples a solution at some points or, if none is known, a run on its bisected mesh with twice the steps. */
    static Field.Sampler orBisected(Optional<Field> solution, Run run, Points points) {
        return solution.map(field -> field.sampler(points.anchors(), points.offsets()))
                .orElseGet(() -> new Interpolant(run.refined(true, true), points));
    }

    /** Advances the run to a time, which must be one of its levels. */
    @Override
    public void sample(double t, double[] result) {
        // Levels are at least 1 / 2^25 of the time apart.
        while (run.time() < t * (1 - 1e-10)) {
            if (!run.advance()) {
                break;
            }
        }
        if (Math.abs(run.time() - t) > 1e-6 * t) {
            throw new IllegalArgumentException(
                    "the finer solution has no level at t = " + Numbers.brief(t) + ", so the two cannot be compared");
        }
        run.copyTo(values);
        for (int point = 0; point < cells.length; point++) {
            double left = values[cells[point]];
            result[point] = left + shares[point] * (values[cells[point] + 1] - left);
        }
    }
}
