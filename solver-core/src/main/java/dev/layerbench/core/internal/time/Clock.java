package dev.layerbench.core.internal.time;

import dev.layerbench.core.internal.text.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The time of each level. A steady problem has no steps. Immutable. */
public final class Clock {
    public static final Clock STEADY = new Clock(0, 0, new double[0]);

    private final double endTime;
    private final int steps;

    /** Empty if the steps are even. */
    private final double[] times;

    private Clock(double endTime, int steps, double[] times) {
        this.endTime = endTime;
        this.steps = steps;
        this.times = times;
    }

    public static Clock even(double endTime, int steps) {
        return endTime == 0 ? STEADY : new Clock(endTime, steps, new double[0]);
    }

    /** Keeps the times, after checking that they increase from 0 to T in so many steps. */
    public static Clock of(double endTime, int steps, double[] times) {
        if (times.length != steps + 1 || times[0] != 0 || times[steps] != endTime) {
            throw new IllegalArgumentException(
                    "the time mesh must have " + (steps + 1) + " levels, from 0 to " + Numbers.brief(endTime));
        }
        for (int level = 1; level <= steps; level++) {
            if (!(times[level] - times[level - 1] >= Double.MIN_NORMAL)) {
                throw new IllegalArgumentException(
                        "the times must increase, but t_" + (level - 1) + " = " + Numbers.brief(times[level - 1])
                                + " is followed by t_" + level + " = " + Numbers.brief(times[level]));
            }
        }
        return new Clock(endTime, steps, times);
    }

    /** Returns the clock with each step cut into equal parts. */
    public Clock divided(int parts) {
        if (isEven()) {
            return even(endTime, parts * steps);
        }
        double[] finer = new double[parts * steps + 1];
        Arrays.setAll(finer, level -> time(level / parts, (double) (level % parts) / parts));
        return of(endTime, parts * steps, finer);
    }

    public boolean isEven() {
        return times.length == 0;
    }

    public int steps() {
        return steps;
    }

    public double endTime() {
        return endTime;
    }

    /** Returns the time of each level. */
    public double[] times() {
        return IntStream.rangeClosed(0, steps).mapToDouble(this::time).toArray();
    }

    public double time(int level) {
        return time(level, 0);
    }

    /** Returns the time at a share of the step from a level. */
    public double time(int level, double share) {
        if (isEven()) {
            return steps == 0 ? 0 : endTime * ((level + share) / steps);
        }
        return share == 0 || share == 1 ? times[level + (int) share] : times[level] + share * step(level);
    }

    /** Returns the length of the step from a level. */
    public double step(int level) {
        return length(level, 1);
    }

    /** Returns a share of that length. */
    double length(int level, double share) {
        return isEven() ? time(0, share) : share * (times[level + 1] - times[level]);
    }

    /** Returns the level from which the longest step starts. */
    int longest() {
        return IntStream.range(0, times.length - 1)
                .reduce((a, b) -> step(b) > step(a) ? b : a)
                .orElse(0);
    }

    public double shortestStep() {
        return IntStream.range(0, Math.max(1, times.length - 1))
                .mapToDouble(this::step)
                .min()
                .orElseThrow();
    }
}
