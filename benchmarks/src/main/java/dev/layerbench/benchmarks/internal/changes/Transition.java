package dev.layerbench.benchmarks.internal.changes;

/**
 * The way from one level to the next, in equal parts.
 *
 * @param first the first run that shows any of it
 * @param last the first that shows all of it; for a step, the same
 */
record Transition(int first, int last) {
    static Transition step(int index) {
        return new Transition(index, index);
    }

    boolean isStep() {
        return first == last;
    }

    /** Returns how much of it a run shows, from 0 to 1. */
    double share(int index) {
        return index < first ? 0 : index >= last ? 1 : (index - first + 1.0) / (last - first + 1);
    }
}
