package dev.layerbench.core.march;

/** Sees each time level as a march reaches it. */
@FunctionalInterface
public interface StepObserver {
    /** Called at level 0 and after every step. The values are valid until it returns; copy what you keep. */
    void observe(March march);
}
