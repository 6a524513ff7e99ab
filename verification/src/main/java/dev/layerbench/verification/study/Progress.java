package dev.layerbench.verification.study;

/** Hears how far a study has come. It is called from the thread that started the study. */
@FunctionalInterface
public interface Progress {
    /** Ignores everything. */
    Progress NONE = (task, share) -> {};

    /** Says that {@code share}, from 0 to 1, of a task is done. */
    void update(String task, double share);
}
