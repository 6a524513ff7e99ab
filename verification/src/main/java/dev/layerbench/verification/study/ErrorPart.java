package dev.layerbench.verification.study;

import java.util.Locale;

/** Which part of the error is measured. A steady problem's error is all in space. */
public enum ErrorPart {
    /** All of it. */
    WHOLE,
    /** With the time error removed: through the source if a file gives the exact solution, and otherwise by halving the cells alone. */
    SPACE,
    /** With the space error removed: likewise, or by halving the steps alone. */
    TIME;

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
