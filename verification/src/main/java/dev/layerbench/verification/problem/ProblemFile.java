package dev.layerbench.verification.problem;

import org.jspecify.annotations.Nullable;

/** The text of a problem file. A result keeps it, so that its problem can be shown and run again. Thread-safe. */
public final class ProblemFile {
    private final String text;
    private @Nullable ProblemFamily family;

    ProblemFile(String text, @Nullable ProblemFamily family) {
        this.text = text;
        this.family = family;
    }

    /** Wraps a text, which is not read until its problems are asked for. */
    public static ProblemFile of(String text) {
        return new ProblemFile(text, null);
    }

    /** Returns the text as it was read. */
    public String text() {
        return text;
    }

    /**
     * Returns its problems.
     *
     * @throws IllegalArgumentException if the text is no valid problem file
     */
    public synchronized ProblemFamily family() {
        if (family == null) {
            family = Problems.parse("the problem file", text);
        }
        return family;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProblemFile file && text.equals(file.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
