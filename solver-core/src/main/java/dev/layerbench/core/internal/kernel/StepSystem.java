package dev.layerbench.core.internal.kernel;

/**
 * The tridiagonal system of a step, stored as {@link Panel}s, and an engine that solves it without allocating.
 *
 * <p>The rows of each panel are written and {@link #factor}ed, and then {@link #factorJoints} finishes the matrix. A solve
 * is {@link #loadJoints}, {@link #setJoint} for the rows with right-hand sides of their own, and {@link #solve}.
 */
public interface StepSystem {
    Panel panel(int index);

    /** Takes note of a panel whose rows were just written. */
    void factor(Panel panel, Loops loops);

    /** Takes note of a new state, or of new factors. */
    void projectState(Panel panel, Loops loops);

    /** Takes note of a new source, or of new factors. */
    void projectSource(Panel panel, Loops loops);

    /** Finishes factoring after all panels. Returns false if a pivot was zero or NaN. */
    boolean factorJoints();

    /** Returns the first node whose pivot was zero or not finite, after {@link #factorJoints} has failed. */
    int failedNode();

    /** Returns false if the engine needs every row's sum to be at least 0. */
    boolean takesNegativeSums();

    /** Begins a solve: forms the right-hand sides of the joints' own rows. */
    void loadJoints();

    /** Replaces one joint's right-hand side, between {@link #loadJoints} and {@link #solve}. */
    void setJoint(int joint, double rightHandSide);

    /**
     * Solves for {@code x} and sets {@code state = x + overshoot * (x - state)}.
     *
     * @param reproject whether the next solve has the same matrix
     * @return false, with the state untouched, if a right-hand side is not finite
     */
    boolean solve(Loops loops, double overshoot, boolean reproject);
}
