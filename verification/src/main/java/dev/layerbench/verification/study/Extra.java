package dev.layerbench.verification.study;

/** What a table can hold besides its errors. Each is about its worst row, and takes further solves. */
public enum Extra {
    /** Its {@link Portrait}. */
    PORTRAIT,
    /** The time of one solve on each rung. Unlike all else in a result, that differs from run to run. */
    SECONDS
}
