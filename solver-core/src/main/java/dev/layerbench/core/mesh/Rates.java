package dev.layerbench.core.mesh;

import java.util.Locale;

/** How the layers' decay rates are found from a problem. */
public enum Rates {
    /** Roy and Jha's, with the two rates of case (ii) exchanged so that the thin layer lies at the break. */
    PAPER,
    /** Roy and Jha's as printed. They do not converge in case (ii). */
    PRINTED,
    /** The characteristic roots at each end of each piece. They serve any problem. */
    ROOTS;

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
