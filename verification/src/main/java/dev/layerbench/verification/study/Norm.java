package dev.layerbench.verification.study;

import java.util.Locale;

/** Where an error is measured. Both are maximum norms. */
public enum Norm {
    /** At the nodes and time levels. */
    NODES,
    /** At every x and t, for the piecewise linear interpolant. */
    EVERYWHERE;

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
