package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Optional;

/** Finds data that disagree with each other, which no mesh of this kind resolves. */
public final class Compatibility {
    private static final double TOLERANCE = 1e-9;

    private Compatibility() {}

    public static Optional<String> firstConflict(Problem problem) {
        return problem.equations().stream()
                .flatMap(equation -> conflict(equation)
                        .map(words -> (equation.equals(problem)
                                        ? ""
                                        : "for " + equation.unknowns().get(0) + ", ")
                                + words)
                        .stream())
                .findFirst();
    }

    private static Optional<String> conflict(Problem problem) {
        if (problem.isSteady()) {
            return Optional.empty();
        }
        int pieces = problem.pieces();
        double[] before = new double[pieces + 1];
        double[] after = new double[pieces + 1];
        before[0] = problem.field(Term.LEFT, 0).at(problem.start(0), 0, 0);
        after[pieces] = problem.field(Term.RIGHT, pieces - 1).at(problem.end(pieces - 1), 0, 0);
        double scale = Math.abs(problem.field(Term.LEFT, 0).at(problem.start(0), 0, 0.382 * problem.endTime()))
                + Math.abs(problem.field(Term.RIGHT, pieces - 1)
                        .at(problem.end(pieces - 1), 0, 0.382 * problem.endTime()));
        for (int piece = 0; piece < pieces; piece++) {
            Field initial = problem.field(Term.INITIAL, piece);
            after[piece] = initial.at(problem.start(piece), TermChecks.JUST_INSIDE, 0);
            before[piece + 1] = initial.at(problem.end(piece), -TermChecks.JUST_INSIDE, 0);
            scale += Math.abs(initial.at(problem.start(piece), 0.382 * (problem.end(piece) - problem.start(piece)), 0));
        }
        for (int end = 0; end <= pieces; end++) {
            boolean givesValue = end % pieces != 0 || problem.condition(end).isDirichlet();
            if (givesValue
                    && Math.abs(before[end] - after[end]) > TOLERANCE * (scale + Math.abs(before[end])) + 1e-200) {
                String x = Numbers.brief(end < pieces ? problem.start(end) : problem.end(end - 1));
                String values = Numbers.brief(before[end]) + " and " + Numbers.brief(after[end]);
                return Optional.of(
                        end == 0 || end == pieces
                                ? "the boundary and initial values disagree at the corner x = " + x + ", t = 0: "
                                        + values
                                : "the initial value jumps at the break x = " + x + ": " + values);
            }
        }
        return Optional.empty();
    }
}
