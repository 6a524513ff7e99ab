package dev.layerbench.core.internal.rows;

/** The rows of a run of nodes, where they depend on the solution. It allocates nothing, and is not thread-safe. */
public interface StateRows {
    /** Forgets what earlier iterations have chosen. */
    default void reset() {}

    void moveTo(double t);

    /**
     * Writes each row's residual, and minus its Jacobian with the masses added; Newton's correction solves the two. A row that is
     * not defined for these values gets a residual that is not finite.
     */
    void linearise(Iterate iterate, Stencil jacobian, double[] residual);

    /** Throws with the cause if a term that does not depend on the solution is at fault. */
    void requireSound(Iterate iterate);

    /** Returns the sign with which the last Jacobian has its term in {@code U_t}. */
    default double sign() {
        return 1;
    }
}
