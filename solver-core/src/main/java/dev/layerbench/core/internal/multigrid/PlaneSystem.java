package dev.layerbench.core.internal.multigrid;

/** Solves the equations of one {@link PlaneMatrix}: factor when its weights have changed, and solve often. Not thread-safe. */
public interface PlaneSystem {
    /** Returns false if it cannot solve with these weights. */
    boolean factor();

    /**
     * Improves the values until a correction is below {@code tolerance} times the largest of them, or {@code reduction} times the first
     * correction. A residual would not do: in a thin layer it says nothing of the error.
     *
     * @return false if that is not reached; the values are then of no use
     */
    boolean solve(double[][] values, double tolerance, double reduction);
}
