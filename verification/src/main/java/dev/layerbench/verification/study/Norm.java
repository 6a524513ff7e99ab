package dev.layerbench.verification.study;

import java.util.Locale;

/** Where a maximum error is taken. */
public enum Norm {
    /** At the nodes and time levels. */
    NODES,
    /** At every x and t, for the piecewise linear interpolant. */
    EVERYWHERE,
    /** Any other norm, which a {@link Measure} names. It cannot be asked for. */
    CUSTOM;

    static Norm named(String name) {
        return name.equals("nodes") ? NODES : name.equals("everywhere") ? EVERYWHERE : CUSTOM;
    }

    /** Returns the constant for a measure's norm, which is custom at even points too. */
    public static Norm of(Measure measure) {
        return measure.points().orElse("nodes").equals("nodes")
                ? named(measure.norm().orElse("nodes"))
                : CUSTOM;
    }

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
