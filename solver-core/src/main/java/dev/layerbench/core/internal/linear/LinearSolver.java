package dev.layerbench.core.internal.linear;

/** Factors once and solves often, for a matrix whose arrays it was given. It owns its scratch, allocates nothing, and is not thread-safe. */
public interface LinearSolver {
    /** Factors the matrix as it stands, and returns the node at which it is singular, or -1. */
    int factor();

    /** Overwrites a right-hand side with the solution; the unknowns follow each other. If any entry is not finite, neither is the first of the result. */
    void solve(double[] x);
}
