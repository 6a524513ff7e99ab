package dev.layerbench.verification.internal.error;

import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.verification.internal.candidate.DiscreteSolution;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import java.util.Optional;

/** A function on a rectangle that errors are made of: the exact solution, or a discrete one's interpolant. Not thread-safe. */
public interface PlaneFunction {
    /** What is taken of it. */
    enum Part {
        VALUE,
        SLOPE_X,
        SLOPE_Y
    }

    /** The times that it is asked for may not decrease. */
    PlaneField.Sampler sampler(Part part, Nodes x);

    /** Returns places in x, or in y, between which it is smooth. */
    Nodes cuts(boolean inX);

    /** Returns it as a field, if it is known anywhere at any time. */
    default Optional<PlaneField> field() {
        return Optional.empty();
    }

    static PlaneFunction exact(Instance instance) {
        return new PlaneExact(instance.problem().plane().orElseThrow(), instance.parameters());
    }

    /** Returns the interpolant of another solution, which it advances as it is asked for later times. */
    static PlaneFunction of(DiscreteSolution other) {
        return new Bilinear((PlaneSolution) other);
    }
}
