package dev.layerbench.core.internal.field;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far a steady nonlinear problem's other terms outweigh its diffusion, which is where continuation must start. */
public final class Stiffness {
    private static final int POINTS = 16;

    private Stiffness() {}

    /** Returns the factor, at least 1, by which the diffusion must be raised to leave no layer, judging by the guess. */
    public static double of(Problem problem) {
        return problem.equations().stream()
                .mapToDouble(equation -> of(equation, problem))
                .max()
                .orElseThrow();
    }

    private static double of(Problem problem, Problem system) {
        double length = problem.end(problem.pieces() - 1) - problem.start(0);
        double largest = 1;
        for (int piece = 0; piece < problem.pieces(); piece++) {
            double step = (problem.end(piece) - problem.start(piece)) / POINTS;
            double[] anchors = new double[POINTS];
            Arrays.fill(anchors, problem.start(piece));
            double[] offsets = IntStream.range(0, POINTS)
                    .mapToDouble(point -> step * (point + 0.382))
                    .toArray();
            StateTerms terms = new StateTerms(problem, piece, anchors, offsets);
            problem.field(Term.GUESS, piece).sampler(anchors, offsets).sample(0, terms.u);
            Arrays.fill(terms.slope, (terms.u[POINTS - 1] - terms.u[0]) / (step * (POINTS - 1)));
            for (int argument = 0; argument < terms.further.length; argument++) {
                Problem other = system.equations()
                        .get(Equations.indexOf(
                                system, problem.arguments().get(argument).unknown()));
                (terms.weights.isSlope(argument) ? Field.ZERO : other.field(Term.GUESS, piece))
                        .sampler(anchors, offsets)
                        .sample(0, terms.further[argument]);
            }
            terms.evaluate();
            for (int i = 0; i < POINTS; i++) {
                double others = Math.abs(terms.p[i] + terms.bySlope[i]) * length
                        + Math.abs(terms.b[i] - terms.byValue[i]) * length * length;
                double ratio = others / (terms.k[i] + terms.byCurvature[i]);
                largest = Double.isFinite(ratio) ? Math.max(largest, ratio) : largest;
            }
        }
        return largest;
    }
}
