package dev.layerbench.core.problem;

import java.util.function.DoubleUnaryOperator;

/** A term {@code g(x, y, t, u)} of a {@link PlaneProblem}, with its derivative by u. It must be a pure function. */
@FunctionalInterface
public interface PlaneNonlinearity {
    /** Prepares repeated evaluation at fixed values of x, for whatever {@code u} then holds. The sampler keeps the arrays, and writes to none. */
    Sampler sampler(double[] anchors, double[] offsets, double[] u);

    /** Returns a function of u alone. */
    static PlaneNonlinearity of(DoubleUnaryOperator term, DoubleUnaryOperator derivative) {
        return (anchors, offsets, u) -> (yAnchor, yOffset, t, terms, derivatives) -> {
            for (int i = 0; i < anchors.length; i++) {
                terms[i] = term.applyAsDouble(u[i]);
                derivatives[i] = derivative.applyAsDouble(u[i]);
            }
        };
    }

    /** Evaluates along one line at a time, without allocating. Not thread-safe. */
    @FunctionalInterface
    interface Sampler {
        /** Overwrites the start of both arrays with one value for each x. */
        void sample(double yAnchor, double yOffset, double t, double[] terms, double[] derivatives);
    }
}
