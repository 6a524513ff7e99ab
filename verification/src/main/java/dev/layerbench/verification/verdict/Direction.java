package dev.layerbench.verification.verdict;

import java.util.Locale;

/** What a ladder refines. */
public enum Direction {
    /** N, with the time error removed. */
    SPACE,
    /** M, with the space error removed. */
    TIME,
    /** Both, with nothing removed. Its orders refer to N. */
    JOINT;

    /** Returns the name used in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
