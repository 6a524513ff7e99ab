package dev.layerbench.benchmarks.internal.changes;

/**
 * A change in a signal. Indices are of its runs, and sizes are in its logarithms.
 *
 * @param first the first run that shows it, most likely; {@code earliest} and {@code latest} bound that
 * @param last the first run that shows all of it
 * @param from the first run of the level before it, and {@code to} the end of the level after it
 * @param before that level, on the environment of the first run
 * @param margin half of the size's 95% interval
 */
public record Shift(
        Cause cause,
        int first,
        int last,
        int earliest,
        int latest,
        int from,
        int to,
        double before,
        double size,
        double margin) {
    /** What the runs themselves say of it. */
    public enum Cause {
        STEP,
        CREEP,
        /** One environment takes another's place. */
        NEW_ENVIRONMENT,
        /** It lies between two runs of one commit. */
        SAME_COMMIT
    }

    Shift moved(int runs) {
        return new Shift(
                cause,
                first + runs,
                last + runs,
                earliest + runs,
                latest + runs,
                from + runs,
                to + runs,
                before,
                size,
                margin);
    }
}
