package dev.layerbench.verification.internal.error;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Optional;

/** What errors are measured against. It knows a candidate only by its solutions, and is called from several threads. */
public interface Truth {
    /**
     * What a sample takes, for the checks of memory and patience.
     *
     * @param solutions the room of this many, on N cells
     * @param work the node-steps of this many
     * @param eachLevel the further node-steps for each node of each level that is measured
     */
    record Cost(int solutions, int work, int eachLevel) {}

    Against against();

    default Estimator estimator() {
        return Estimator.of(against().toString());
    }

    Cost cost();

    /** Returns a sample for each rung. */
    List<Sample> measure(Instance instance, List<Rung> rungs, Kernel kernel);

    /** Returns true if an instance's rungs share work, and so should be measured in one call. */
    default boolean sharesWork() {
        return false;
    }

    /** Returns each unknown on the whole domain, if this truth knows the solution. */
    default Optional<List<Field>> solution(Instance instance) {
        return Optional.empty();
    }

    /** Returns why an instance's solution cannot be had within the budget, if a double mesh would be a fair stand-in. */
    default Optional<String> outOfReach(Instance instance) {
        return Optional.empty();
    }
}
