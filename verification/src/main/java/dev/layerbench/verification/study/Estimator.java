package dev.layerbench.verification.study;

import java.util.Locale;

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
    REPORTED;

    /** Returns the name used in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
