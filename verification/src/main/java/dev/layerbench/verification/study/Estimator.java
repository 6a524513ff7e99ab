package dev.layerbench.verification.study;

import java.util.Locale;
import java.util.stream.Stream;

/** How an error is measured. */
public enum Estimator {
    /** Against the exact solution. */
    EXACT,
    /** Against the solution on the bisected mesh. */
    DOUBLE_MESH,
    /** Against the reference solver. */
    REFERENCE,
    /** Against the solution on a mesh generated afresh for 2N, interpolated linearly. */
    INTERPOLATED,
    /** By an outside solver itself. It cannot be asked for. */
    REPORTED,
    /** Against another finer mesh or a fixed one, which a {@link Measure} names. It cannot be asked for. */
    CUSTOM;

    /** Returns the constant for the name of a measure's truth. */
    public static Estimator of(String against) {
        return Stream.of(values())
                .filter(known -> known.toString().equals(against))
                .findFirst()
                .orElse(CUSTOM);
    }

    /** Returns the name used in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
