package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.study.Rung;

/** A method on one problem: whatever gives values for a size. It is called from several threads. */
public interface Candidate {
    /** Returns a solution at level 0. */
    Run start(Rung rung, Kernel kernel);

    /** Returns about how much of the heap a run takes. */
    long bytes(int cells);

    /** Returns the same method, on the same meshes, for another problem with the same domain and breaks. */
    Candidate on(Problem other);
}
