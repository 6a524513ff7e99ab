package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.internal.plane.SideValues;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.problem.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds data that disagree with each other, which no mesh of this kind resolves. */
public final class Compatibility {
    private static final double TOLERANCE = 1e-9;

    private Compatibility() {}

    public static Optional<String> firstConflict(Problem problem) {
        if (problem.plane().isPresent()) {
            return conflict(problem.plane().get());
        }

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

    /** Compares the Dirichlet sides with each other at the corners, and with the initial value. */
    private static Optional<String> conflict(PlaneProblem problem) {
        List<SideValues> given = Stream.of(Side.values())
                .filter(side -> problem.condition(side).isDirichlet())
                .map(side -> {
                    Problem along = side.isVertical() ? problem.alongY() : problem.alongX();
                    return new SideValues(
                            problem,
                            side,
                            new Nodes(
                                    new double[] {along.start(0), along.end(0), along.start(0)},
                                    new double[] {0, 0, 0.382 * (along.end(0) - along.start(0))}));
                })
                .toList();
        for (double t : new double[] {0.382 * problem.endTime(), 0}) {
            given.forEach(side -> side.sample(t));
            double scale = 1e-6
                    + given.stream()
                            .mapToDouble(side -> Vectors.largest(side.datum))
                            .sum();
            for (SideValues side : given) {
                for (SideValues other : given) {
                    int corner = (other.side.outward() + 1) / 2;
                    double there = other.datum[(side.side.outward() + 1) / 2];
                    if (side.side.isVertical()
                            && !other.side.isVertical()
                            && Math.abs(side.datum[corner] - there) > TOLERANCE * scale) {
                        return Optional.of(
                                "the " + side.side + " and " + other.side + " sides disagree" + side.place(corner, t)
                                        + ": " + Numbers.brief(side.datum[corner]) + " and " + Numbers.brief(there));
                    }
                }
                double initial = side.at(problem.field(PlaneTerm.INITIAL), 2, 0);
                if (t == 0 && !problem.isSteady() && Math.abs(side.datum[2] - initial) > TOLERANCE * scale) {
                    return Optional.of("the boundary and initial values disagree" + side.place(2, 0) + ", t = 0: "
                            + Numbers.brief(side.datum[2]) + " and " + Numbers.brief(initial));
                }
            }
        }
        return Optional.empty();
    }
}
