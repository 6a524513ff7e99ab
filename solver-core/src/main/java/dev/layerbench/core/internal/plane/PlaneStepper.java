package dev.layerbench.core.internal.plane;

import dev.layerbench.core.internal.element.Quadrature;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.scheme.SpaceScheme;

/** Takes the steps of a problem in two dimensions, on levels by line and then by node. Not thread-safe. */
public interface PlaneStepper {
    /** Overwrites a level with the next. A steady problem's one step leads from its guess to its solution. */
    void step(int from, double[][] level);

    /** Returns true if the last step took the sparse direct solver. */
    default boolean isDirect() {
        return false;
    }

    /** Returns Galerkin's method. The rule is its own. */
    static PlaneStepper ofElements(PlaneProblem problem, Quadrature quadrature, Nodes x, Nodes y, TimeRule rule) {
        return new ImplicitStepper(problem, new BilinearRows(problem, quadrature, x, y, rule), rule, false);
    }

    /** Returns a difference scheme, with one-sided slopes of some order. */
    static PlaneStepper ofDifferences(
            PlaneProblem problem, SpaceScheme scheme, int slopes, Nodes x, Nodes y, TimeRule rule, boolean vector) {
        return new ImplicitStepper(problem, new FivePointRows(problem, scheme, slopes, x, y, rule), rule, vector);
    }
}
