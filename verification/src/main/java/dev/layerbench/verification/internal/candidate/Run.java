package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Field;

/** One solution of a candidate, level by level. A truth needs only its nodes and values. Not thread-safe. */
public interface Run {
    /** A run that measures distances itself, where its values lie. Each starts from level 0, and takes the largest over all nodes and levels. */
    interface Measuring extends Run {
        double distanceFromExact();

        /** Passes over the initial values, which are given. */
        double distanceFrom(Field solution);

        /** Returns the distance from its {@link #refined} run. */
        double distanceFromBisected(boolean inSpace, boolean inTime);

        /** Returns the distance from a run of the same size, which the same kind of candidate started. */
        double distanceFrom(Run twin);
    }

    /** Returns each node's anchor, from left to right. */
    double[] anchors();

    double[] offsets();

    double time();

    /** Takes a step, or returns false at the final time. */
    boolean advance();

    /** Takes the remaining steps. */
    default void finish() {
        boolean more = true;
        while (more) {
            more = advance();
        }
    }

    /** Overwrites {@code values} with the current level. */
    void copyTo(double[] values);

    /** Returns a new run, at its first level, with twice the cells, twice the steps, or both. */
    Run refined(boolean inSpace, boolean inTime);
}
