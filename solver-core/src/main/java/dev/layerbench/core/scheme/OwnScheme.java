package dev.layerbench.core.scheme;

/** A scheme that has no name here: a {@link Row}, or the row that a problem file types. Implement {@link Row}. */
public interface OwnScheme {
    /** Returns what reports call it. */
    default String description() {
        return "a row of the user's own";
    }
}
