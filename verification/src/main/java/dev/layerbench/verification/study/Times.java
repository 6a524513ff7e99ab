package dev.layerbench.verification.study;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.PlaneMarch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Which time levels of a solution to keep. */
public final class Times {
    /** The final level alone. */
    public static final Times FINAL = new Times(List.of());

    /** Every level. */
    public static final Times ALL = new Times(List.of());

    private static final double TOLERANCE = 1e-6;

    private final List<Double> values;

    private Times(List<Double> values) {
        this.values = values;
    }

    /** Returns the levels at these times, each of which must be one of a march's levels. */
    public static Times at(List<Double> times) {
        return new Times(List.copyOf(times));
    }

    /** Returns the chosen times of a solution that is known at any, given the ends of its slabs. */
    double[] among(double[] ends) {
        double endTime = ends[ends.length - 1];
        if (values.isEmpty() || endTime == 0) {
            return this == ALL
                    ? DoubleStream.concat(DoubleStream.of(0), Arrays.stream(ends))
                            .distinct()
                            .toArray()
                    : new double[] {endTime};
        }
        for (double time : values) {
            // T may be a formula, which a typed time matches only to its digits.
            if (!(time >= 0 && time <= endTime * (1 + 1e-12))) {
                throw new IllegalArgumentException("the time " + Numbers.brief(time)
                        + " is outside the problem; times must be from 0 to " + Numbers.brief(endTime));
            }
        }
        return values.stream()
                .mapToDouble(time -> Math.min(time, endTime))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the chosen levels of a march whose steps need not be even. */
    public BitSet levels(March march) {
        return levels(march.steps(), march::time);
    }

    /** The same in two dimensions. */
    public BitSet levels(PlaneMarch march) {
        return levels(march.steps(), march::time);
    }

    private BitSet levels(int steps, IntToDoubleFunction timeOf) {
        if (values.isEmpty() || steps == 0) {
            return levels(timeOf.applyAsDouble(steps), steps);
        }
        double[] times = IntStream.rangeClosed(0, steps).mapToDouble(timeOf).toArray();
        BitSet levels = new BitSet();
        for (double time : among(times)) {
            int found = Arrays.binarySearch(times, time);
            int after = Math.max(1, found >= 0 ? found : -found - 1);
            double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
            if (Math.abs(share - Math.rint(share)) > TOLERANCE) {
                throw new IllegalArgumentException("the time " + Numbers.brief(time) + " is not a time level for M = "
                        + steps + "; the nearest are " + Numbers.rounded(times[after - 1], 15) + " and "
                        + Numbers.rounded(times[after], 15));
            }
            levels.set(after - 1 + (int) Math.rint(share));
        }
        return levels;
    }

    /** Returns the chosen levels of a march with even steps. A steady problem has the one level 0. */
    public BitSet levels(double endTime, int steps) {
        BitSet levels = new BitSet();
        if (values.isEmpty() || steps == 0) {
            levels.set(this == ALL ? 0 : steps, steps + 1);
            return levels;
        }
        for (double time : values) {
            double level = time / endTime * steps;
            if (!(level >= -TOLERANCE && level <= steps + TOLERANCE)) {
                throw new IllegalArgumentException("the time " + Numbers.brief(time)
                        + " is no time of this problem; times must be from 0 to " + Numbers.brief(endTime));
            }
            if (Math.abs(level - Math.rint(level)) > TOLERANCE) {
                throw new IllegalArgumentException("the time " + Numbers.brief(time) + " is not a time level for M = "
                        + steps + "; the nearest are " + Numbers.rounded(Math.floor(level) * endTime / steps, 15)
                        + " and " + Numbers.rounded(Math.ceil(level) * endTime / steps, 15));
            }
            levels.set((int) Math.rint(level));
        }
        return levels;
    }
}
