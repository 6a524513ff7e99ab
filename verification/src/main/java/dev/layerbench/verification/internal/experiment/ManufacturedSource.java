package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.error.Peclet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where doubles cannot hold a manufactured source. In a convection layer its terms are of the size of the Peclet number, and
 * cancel. A node between fine and coarse cells spreads their rounding over a coarse one.
 */
final class ManufacturedSource {
    static final String WARNING =
            "the manufactured source cancels terms too large for doubles, so errors may be its rounding and not the method's";

    /** Up to here the rounding moves an error by a few percent at most, since little of a layer is left at such a node. */
    private static final double MOST_PECLET = 1e17;

    /** A share of the domain and of the time at which nothing special is likely to happen. */
    private static final double INSIDE = 0.382;

    private ManufacturedSource() {}

    static boolean isLostInRounding(Problem problem) {
        try {
            return problem.plane().map(ManufacturedSource::peclet).orElseGet(() -> peclet(problem)) > MOST_PECLET;
        } catch (TermException | ArithmeticException flowUnknown) {
            // A nonlinear flow is found on a mesh that the study need not use. A fault on its own meshes is reported
            // there.
            return false;
        }
    }

    private static double peclet(Problem problem) {
        return Linearisation.of(problem).equations().stream()
                .flatMapToDouble(equation -> IntStream.range(0, equation.pieces())
                        .mapToDouble(piece -> {
                            double length = equation.end(piece) - equation.start(piece);
                            return Peclet.of(
                                    equation,
                                    length,
                                    equation.start(piece),
                                    INSIDE * length,
                                    INSIDE * equation.endTime());
                        }))
                .max()
                .orElseThrow();
    }

    private static double peclet(PlaneProblem problem) {
        ToDoubleFunction<PlaneTerm> size = term -> Math.abs(Domain.inside(problem, term, INSIDE));
        return Math.max(
                Domain.length(problem.alongX())
                        * size.applyAsDouble(PlaneTerm.CONVECTION_X)
                        / size.applyAsDouble(PlaneTerm.DIFFUSION_X),
                Domain.length(problem.alongY())
                        * size.applyAsDouble(PlaneTerm.CONVECTION_Y)
                        / size.applyAsDouble(PlaneTerm.DIFFUSION_Y));
    }
}
