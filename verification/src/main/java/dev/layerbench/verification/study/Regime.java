package dev.layerbench.verification.study;

/** The paper's two cases. */
public enum Regime {
    /** {@code alpha mu^2 <= rho eps}, which the paper proves. */
    CASE_I,
    /** The rest, which it does not. */
    CASE_II;

    /** Returns "i" or "ii". */
    @Override
    public String toString() {
        return this == CASE_I ? "i" : "ii";
    }
}
