package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;

/**
 * Follows a discrete solution's error at chosen points through time, and keeps the level at which it is largest.
 *
 * @param largest NaN if any error is
 * @param errors with their signs, at the time {@code t}
 */
@SuppressWarnings("ArrayRecordComponent") // There may be millions.
record ErrorWalk(double largest, double t, double[] errors) {
    /** Which times count. */
    enum Levels {
        ALL,
        FINAL,
        /** The initial values are given, and may jump. */
        LATER,
        /** Also the middle of each step, where the interpolant is the mean of two levels. */
        LATER_AND_BETWEEN
    }

    static ErrorWalk of(DiscreteSolution discrete, Points points, Field.Sampler truth, Levels levels) {
        Interpolant interpolant = new Interpolant(discrete, points);
        double[] values = new double[points.count()];
        double[] before = new double[points.count()];
        double[] expected = new double[points.count()];
        ErrorWalk worst = new ErrorWalk(-1, 0, new double[points.count()]);
        if (levels == Levels.FINAL) {
            discrete.finish();
        }
        double time = discrete.time();
        interpolant.sample(time, values);
        boolean advanced = discrete.advance();
        if (levels == Levels.ALL || !advanced || time > 0) {
            worst = worst.or(time, values, values, truth, expected);
        }
        for (; advanced; advanced = discrete.advance()) {
            System.arraycopy(values, 0, before, 0, values.length);
            interpolant.sample(discrete.time(), values);
            if (levels == Levels.LATER_AND_BETWEEN) {
                worst = worst.or((time + discrete.time()) / 2, before, values, truth, expected);
            }
            time = discrete.time();
            worst = worst.or(time, values, values, truth, expected);
        }
        return worst;
    }

    /** Returns the worse of this and the mean of two levels; it reuses this one's array. */
    private ErrorWalk or(double time, double[] first, double[] second, Field.Sampler truth, double[] work) {
        truth.sample(time, work);
        double distance = 0;
        for (int point = 0; point < work.length; point++) {
            work[point] = (first[point] + second[point]) / 2 - work[point];
            distance = Math.max(distance, Math.abs(work[point]));
        }
        if (distance <= largest || Double.isNaN(largest)) {
            return this;
        }
        System.arraycopy(work, 0, errors, 0, work.length);
        return new ErrorWalk(distance, time, errors);
    }
}
