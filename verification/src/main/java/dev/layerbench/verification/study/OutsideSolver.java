package dev.layerbench.verification.study;

/**
 * A solver of the user's own, for any method. A study calls it from several threads, unless it is given one thread. It may
 * work in plain doubles: samples in layers too thin for those are left out.
 */
@FunctionalInterface
public interface OutsideSolver {
    /**
     * Solves for one pair of parameters. One that does not vary is NaN.
     *
     * @param m the number of steps, or 0 for a steady problem
     */
    Answer solve(double eps, double mu, int n, int m);

    /** Returns true if mu is to vary. A study asks only when it has no problem to tell it. */
    default boolean usesMu() {
        return false;
    }

    /** Returns what reports call it. */
    default String description() {
        return "a solver of the user's own";
    }
}
