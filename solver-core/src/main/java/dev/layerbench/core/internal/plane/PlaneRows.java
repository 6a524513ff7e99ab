package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.multigrid.PlaneMatrix;

/** A discretisation's equations for the values V that a {@link TimeRule}'s step solves for. Not thread-safe. */
interface PlaneRows {
    PlaneMatrix matrix();

    /** Returns V, with the frame that the matrix needs. */
    double[][] values();

    /** Returns the index in those values of node 0, in both directions. */
    int shift();

    /** Takes the data of the rule's present step from the old level, and from the start that {@code U_t} is measured from. */
    void begin(double[][] old, double[][] start, boolean withMatrix);

    /** Makes the equations those of Newton's method at the present values. A linear problem has them already. */
    void linearise();

    /** Gives a new level those values on its sides that the conditions impose. */
    void impose(double[][] level);
}
