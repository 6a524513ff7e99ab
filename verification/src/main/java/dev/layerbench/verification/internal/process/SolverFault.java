package dev.layerbench.verification.internal.process;

/** An outside solver has failed. Unlike a sample that cannot be had, this ends a study. */
public final class SolverFault extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private final boolean numerical;

    /** It is {@code numerical} if rounding in a thin layer could be the cause. */
    public SolverFault(String message, boolean numerical) {
        super(message);
        this.numerical = numerical;
    }

    public boolean isNumerical() {
        return numerical;
    }
}
