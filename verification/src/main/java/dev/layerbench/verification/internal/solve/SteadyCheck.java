package dev.layerbench.verification.internal.solve;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.Uncoupled;
import dev.layerbench.core.internal.rough.RoughSolver;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.reference.Landmarks;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Holds a steady solution against the reference where a march can be far off with no sign of it: where the flow diverges,
 * the reaction is negative, a condition has a slope, a coupling outweighs the rest, or the equation is nonlinear. There a scheme's small errors may be amplified exponentially, or by a resonance.
 */
final class SteadyCheck {
    private static final double TOLERANCE = 1e-4;

    /** As shares of the solution: an error that deserves a word, and one that leaves no digit. */
    private static final double NOTABLE = 0.01;

    private static final double RUINOUS = 0.1;

    /** A guess is moved by up to this share of the domain, to see if the solution follows it. */
    private static final double SHIFT = 0.03;

    private SteadyCheck() {}

    /** Returns a warning if one is due, and throws {@link ArithmeticException} if the values are not to be shown. */
    static Optional<String> of(Solver solver, March march, Supplier<Landmarks> landmarks) {
        if (!march.problem().isSteady()
                || !(march.problem().hasNonlinearity()
                        || isStronglyCoupled(march.problem())
                        || march.problem().equations().stream()
                                .anyMatch(equation -> isSuspect(equation, march.mesh())))) {
            return Optional.empty();
        }
        ReferenceSolution truth = new ReferenceSolver(march.problem(), landmarks.get()).attempt(TOLERANCE);
        double share = MaxError.against(march, truth.unknowns()) / truth.size();
        if (truth.amplifier().isPresent() && !(share <= RUINOUS) && truth.size() != 0) {
            throw new ArithmeticException(
                    Double.isNaN(share)
                            ? truth.shortfall().orElseThrow()
                            : truth.amplifier().get() + "; on this mesh the method is off by "
                                    + Numbers.rounded(share, 2)
                                    + " of the solution. Use --tolerance in place of --n, or a much larger N");
        }
        if (truth.shortfall().isPresent() && !(truth.estimate() < RUINOUS) && !(share <= NOTABLE)) {

            if (march.problem().hasNonlinearity() && followsItsGuess(solver, march)) {
                throw new ArithmeticException(
                        "the problem is too ill-conditioned for doubles: a layer inside is so loosely held that it stays wherever the guess puts it; no digit was reached");
            }
            return Optional.of(
                    "these values are not checked, and may be far off, since the reference solver gave nothing: "
                            + truth.shortfall().get());
        }
        return share > NOTABLE
                ? Optional.of("these values are off by " + Numbers.rounded(share, 2)
                        + " of the solution; --tolerance gives the true one")
                : Optional.empty();
    }

    /** Returns true if the solution, moved aside as a guess, leads to quite another. */
    private static boolean followsItsGuess(Solver solver, March march) {
        Problem problem = march.problem();
        Mesh mesh = march.mesh();
        List<Field> found = RoughSolver.polygons(march);
        double start = problem.start(0);
        double length = problem.end(problem.pieces() - 1) - start;
        List<Field> moved = found.stream()
                .<Field>map(unknown -> (anchor, offset, t) -> {
                    double share = ((anchor - start) + offset) / length;
                    return unknown.at(anchor, offset + 4 * SHIFT * length * share * (1 - share), t);
                })
                .toList();
        try {
            March other = solver.withProblem(Equations.guessing(problem, moved)).march(mesh.generatedCells(), 0);
            return MaxError.against(other, found)
                    > 3 * RUINOUS * MaxError.against(march, Collections.nCopies(found.size(), Field.ZERO));
        } catch (ArithmeticException noSolution) {
            return false;
        }
    }

    private static boolean isStronglyCoupled(Problem problem) {
        Uncoupled alone = Uncoupled.of(problem);
        return Math.min(alone.reactionShare(), alone.convectionShare()) < Uncoupled.LEAST_SHARE;
    }

    private static boolean isSuspect(Problem problem, Mesh mesh) {
        if (!problem.hasPlainConditions()) {
            return true;
        }

        // A few thousand nodes show every sign that the march itself resolves well.
        int stride = 1 + mesh.cells() / 4096;
        boolean flowedLeft = false;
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
        return false;
    }
}
