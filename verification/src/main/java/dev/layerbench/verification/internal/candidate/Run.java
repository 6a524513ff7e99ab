package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Field;

/**
 * One solution of a candidate, level by level. Not thread-safe.
 *
 * <p>A truth needs only the nodes and values. The distances are the run's own, since only it knows how its values are
 * stored and how its mesh is refined; each starts from level 0, and takes the largest over all nodes and levels.
 */
public interface Run {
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

    /** Returns a new run, at level 0, with every cell halved, every step halved, or both. */
    Run refined(boolean inSpace, boolean inTime);

    double distanceFromExact();

    /** Passes over the initial values, which are given. */
    double distanceFrom(Field solution);

    /** Returns the distance from the solution with every cell halved, every step halved, or both. */
    double distanceFromBisected(boolean inSpace, boolean inTime);

    /** Returns the distance from a run of the same size, which the same kind of candidate started. */
    double distanceFrom(Run twin);
}
