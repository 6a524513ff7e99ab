package dev.layerbench.verification.study;

import dev.layerbench.core.internal.text.Numbers;
import java.util.BitSet;
import java.util.List;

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

    /** Returns the levels at these times, each of which must be a multiple of the step. */
    public static Times at(List<Double> times) {
        return new Times(List.copyOf(times));
    }

    /** Returns the chosen levels of a march. A steady problem has the one level 0. */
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
                        + " is outside the march; times must be from 0 to " + Numbers.brief(endTime));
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
