package dev.layerbench.core.march;

import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Objects;
import java.util.Set;

/** Which methods there are in two dimensions. */
final class PlaneMethods {
    private PlaneMethods() {}

    /** Returns a method as it runs on a problem, or throws {@link IllegalArgumentException} with what does not suit. */
    static Method suited(PlaneProblem problem, Method method) {
        refuse(method.ownRow() != null, "a row of one's own");
        refuse(
                !Set.of(SpaceScheme.UPWIND, SpaceScheme.CENTRAL, SpaceScheme.HYBRID, ElementScheme.GALERKIN)
                        .contains(method.scheme()),
                "the scheme " + method.scheme());
        refuse(Objects.requireNonNullElse(method.degree(), 1) > 1, "a degree above 1");
        refuse(method.extrapolates(), "richardson extrapolation");
        refuse(method.time() == TimeScheme.L1, "the time scheme l1");
        if (method.time() == TimeScheme.FRACTIONAL_STEP && !problem.isSteady()) {
            require(!method.hasElements(), "differences, and not elements");
            require(problem.nonlinearity().isEmpty(), "a linear equation");
            require(problem.hasPlainConditions(), "the value of u on all four sides");
        }
        if (method.mesh() != null && method.rates() != Rates.ROOTS) {
            throw new IllegalArgumentException(
                    "the rates '" + method.rates() + "' need the paper's class; two dimensions take the rates 'roots'");
        }
        return method.withDefaults().inPlane();
    }

    private static void require(boolean holds, String need) {
        if (!holds) {
            throw new IllegalArgumentException("the time scheme fractional-step needs " + need);
        }
    }

    private static void refuse(boolean asked, String what) {
        if (asked) {
            throw new IllegalArgumentException(
                    what + " is out of scope in two dimensions; to judge your own code for it, use --solver");
        }
    }
}
