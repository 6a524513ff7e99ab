package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.field.Shifts;
import dev.layerbench.core.internal.field.Uncoupled;
import dev.layerbench.core.march.Linearisation;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.List;
import java.util.stream.IntStream;

/** The linear equations that a survey looks at, each by itself. What an equation takes from elsewhere stands in its source. */
final class SurveyedEquations {
    private SurveyedEquations() {}

    static List<Problem> of(Problem given) {
        Problem linear = Linearisation.of(given);
        List<Problem> alone = Uncoupled.of(linear).equations();
        return IntStream.range(0, alone.size())
                .mapToObj(index -> {
                    Problem.Builder equation = alone.get(index).toBuilder()
                            .source(IntStream.range(0, linear.pieces())
                                    .mapToObj(piece ->
                                            source(linear, linear.equations().get(index), piece))
                                    .toArray(Field[]::new));
                    return DelayedHistory.inSource(
                            (linear.delay() > 0 ? equation.delay(linear.delay()) : equation).build());
                })
                .toList();
    }

    private static Field source(Problem problem, Problem equation, int piece) {
        Field source = equation.field(Term.SOURCE, piece);
        for (int index = 0; index < equation.arguments().size(); index++) {
            Field weight = equation.weight(index, piece);
            Argument argument = equation.arguments().get(index);
            Problem other = problem.equations().get(Equations.indexOf(problem, argument.unknown()));
            if (weight.doublesPerPoint() > 0 || weight.dependsOnTime()) {
                source = DelayedHistory.withLike(problem, piece, source, weight, problem.endTime());
            }
            if (argument.kind() == Argument.Kind.SHIFTED
                    && !weight.equals(Field.ZERO)
                    && other.condition(argument.amount() < 0 ? 0 : problem.pieces())
                            .isDirichlet()) {
                source = DelayedHistory.withLike(
                        problem, piece, source, new Outside(other, argument.amount()), problem.endTime());
            }
        }
        return source;
    }

    /** The data beyond an end, at the shifted point, and continued as a constant where that lies inside. */
    private record Outside(Problem equation, double shift) implements Field {
        @Override
        public double at(double anchor, double offset, double t) {
            double end = shift < 0 ? equation.start(0) : equation.end(equation.pieces() - 1);
            double distance = ((anchor - end) + shift) + offset;
            return Shifts.beyond(equation, shift).at(end, distance * shift > 0 ? distance : 0, t);
        }

        @Override
        public boolean dependsOnTime() {
            return Shifts.beyond(equation, shift).dependsOnTime();
        }
    }
}
