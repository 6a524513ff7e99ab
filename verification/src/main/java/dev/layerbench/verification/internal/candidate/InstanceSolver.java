package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A candidate on one problem. It is called from several threads. */
public interface InstanceSolver {
    /** Returns a solution at level 0. */
    DiscreteSolution start(Rung rung, Kernel kernel);

    /** Solves to the final time, as for a timing. */
    default void solve(Rung rung, Kernel kernel) {
        start(rung, kernel).finish();
    }

    /** Returns a sample for each rung. {@code measure} takes them from a solver's values; an error of the solver's own needs none. */
    default List<Sample> samples(List<Rung> rungs, BiFunction<InstanceSolver, List<Rung>, List<Sample>> measure) {
        return measure.apply(this, rungs);
    }

    /** Returns about how much of the heap a sample takes, if it needs the room of some solutions. */
    long bytes(Rung rung, int solutions);

    /** Returns the time of each level, if the steps are its own and not even, or a Caputo derivative weighs them all. */
    default Optional<double[]> levels(Rung rung) {
        return Optional.empty();
    }

    /** Returns the same method, on the same meshes, for another problem with the same domain and breaks. */
    InstanceSolver on(Problem other);
}
