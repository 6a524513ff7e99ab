package dev.layerbench.benchmarks.internal.changes;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;

/**
 * How likely a run is to lie so far from its level: Student's t, plus the excursions that this series is seen to make. So a series
 * that often visits a second value, as on a machine that was not recorded, must stay there for long to have changed.
 */
final class Noise {
    private static final int REACH = 7;

    /** In scatters: where an excursion begins, and how alike two must be to count as the same. */
    private static final double EXCURSION = 3;

    private static final double BLUR = 1.5;

    /** The loss is tabulated, in so many cells to a scatter, and so many scatters to each side. */
    private static final int CELLS = 8;

    private static final int RANGE = 64;

    private final double scatter;
    private final double[] excursions;
    private final int count;
    private final double[] losses = new double[2 * RANGE * CELLS + 1];

    Noise(double[] values, double scatter) {
        this.scatter = scatter;
        count = values.length;
        double[] levels = Robust.runningMedian(values, REACH);
        DoubleArrayList found = new DoubleArrayList();
        double previous = 0;
        for (int index = 0; index < count; index++) {
            double residual = (values[index] - levels[index]) / scatter;
            // Runs that stay out together count once: they may be a change.
            boolean stays = Math.abs(previous) > EXCURSION
                    && Math.abs(residual - previous) < Math.max(EXCURSION, Math.abs(previous) / 2);
            if (Math.abs(residual) > EXCURSION && !stays) {
                found.add(residual);
            }
            previous = residual;
        }
        excursions = found.toArray();
        Arrays.setAll(losses, cell -> exactLoss((double) cell / CELLS - RANGE));
    }

    /** Returns minus twice the logarithm of a residual's density. */
    double loss(double residual) {
        double distance = residual / scatter;
        return Math.abs(distance) < RANGE
                ? losses[(int) ((distance + RANGE) * CELLS + 0.5)]
                : losses[distance < 0 ? 0 : losses.length - 1];
    }

    private double exactLoss(double distance) {
        double density = (count - excursions.length + 1)
                * 0.375
                * Math.pow(1 + distance * distance / Robust.FREEDOM, -(Robust.FREEDOM + 1) / 2);
        for (double excursion : excursions) {
            // What lies beyond the table is put at its end.
            double apart = (distance - Math.max(-RANGE, Math.min(RANGE, excursion))) / BLUR;
            density += Math.abs(apart) < 2 * EXCURSION ? 0.4 / BLUR * Math.exp(-apart * apart / 2) : 0;
        }
        return -2 * Math.log(density / count);
    }
}
