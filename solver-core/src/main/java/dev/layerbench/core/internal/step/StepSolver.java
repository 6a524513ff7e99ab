package dev.layerbench.core.internal.step;

/** Solves the equations of the time rule's present step, for some discretisation. It allocates nothing, and is not thread-safe. */
public interface StepSolver {
    /** Forgets what earlier steps have chosen. */
    default void reset() {}

    /** Finds the iterate's values from its old ones. The nonlocal terms must have moved to the step. */
    void solve();

    /** Gives a new level its boundary values without rounding. */
    void fix(double[] level);
}
