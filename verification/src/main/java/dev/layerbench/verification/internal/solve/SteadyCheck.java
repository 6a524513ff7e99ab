package dev.layerbench.verification.internal.solve;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Holds a steady solution against the reference where a march can be far off with no sign of it: where the flow diverges,
 * the reaction is negative, or the equation nonlinear. There a scheme's small errors may be amplified exponentially, or by a resonance.
 */
final class SteadyCheck {
    private static final double TOLERANCE = 1e-4;

    /** As shares of the solution: an error that deserves a word, and one that leaves no digit. */
    private static final double NOTABLE = 0.01;

    private static final double RUINOUS = 0.1;

    private SteadyCheck() {}

    /** Returns a warning if one is due, and throws {@link ArithmeticException} if the values are not to be shown. */
    static Optional<String> of(March march, Supplier<Landmarks> landmarks) {
        if (!march.problem().isSteady()
                || !(march.problem().hasNonlinearity() || isSuspect(march.problem(), march.mesh()))) {
            return Optional.empty();
        }
        ReferenceSolution truth = new ReferenceSolver(march.problem(), landmarks.get()).attempt(TOLERANCE);
        double share = MaxError.against(march, truth) / truth.size();
        if (truth.amplifier().isPresent() && !(share <= RUINOUS) && truth.size() != 0) {
            throw new ArithmeticException(
                    Double.isNaN(share)
                            ? truth.shortfall().orElseThrow()
                            : truth.amplifier().get() + "; on this mesh the method is off by "
                                    + Numbers.rounded(share, 2)
                                    + " of the solution. Use --tolerance in place of --n, or a much larger N");
        }
        return share > NOTABLE
                ? Optional.of("these values are off by " + Numbers.rounded(share, 2)
                        + " of the solution; --tolerance gives the true one")
                : Optional.empty();
    }

    private static boolean isSuspect(Problem problem, Mesh mesh) {

        // A few thousand nodes show every sign that the march itself resolves well.
        int stride = 1 + mesh.cells() / 4096;
        // An end that gives the slope holds no more than a flow that runs toward it.
        boolean flowedLeft = !problem.condition(0).isDirichlet();
        for (int node = 1; node < mesh.cells(); node += stride) {
            if (node != mesh.firstNode(mesh.piece(node))) {
                double p = problem.field(Term.CONVECTION, mesh.piece(node)).at(mesh.anchor(node), mesh.offset(node), 0);
                double b = problem.field(Term.REACTION, mesh.piece(node)).at(mesh.anchor(node), mesh.offset(node), 0);
                if (b < 0 || (flowedLeft && p < 0)) {
                    return true;
                }
                flowedLeft |= p > 0;
            }
        }
        return flowedLeft && !problem.condition(problem.pieces()).isDirichlet();
    }
}
