package dev.layerbench.core.internal.field;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * For each equation of a linear problem, one by itself whose layers are no thinner. What the arguments feed back slows a layer's
 * decay, so each reaction keeps only the share {@code 1 - r} of itself, with r the spectral radius of the arguments' sizes over the
 * rows' own damping. The convection is reduced alike by other unknowns' slopes.
 *
 * @param reactionShare what is left of the reactions; 0 or less if the coupling outweighs them
 */
public record Uncoupled(List<Problem> equations, double reactionShare, double convectionShare) {
    /** No less than this share is kept. */
    public static final double LEAST_SHARE = 0.02;

    private static final int POWER_STEPS = 200;
    private static final double[] TIME_SHARES = {0.0917, 0.618, 1};

    public static Uncoupled of(Problem problem) {
        if (!problem.isCoupled()) {
            return new Uncoupled(List.of(problem), 1, 1);
        }
        double reaction = 1 - largestRadius(problem, false);
        double convection = 1 - largestRadius(problem, true);
        return new Uncoupled(
                problem.equations().stream()
                        .map(equation ->
                                alone(equation, Math.max(LEAST_SHARE, reaction), Math.max(LEAST_SHARE, convection)))
                        .toList(),
                reaction,
                convection);
    }

    private static Problem alone(Problem equation, double reaction, double convection) {
        Function<IntFunction<Field>, Field[]> byPiece =
                field -> IntStream.range(0, equation.pieces()).mapToObj(field).toArray(Field[]::new);
        Problem.Builder builder = equation.toBuilder()
                .withoutArguments()
                .reaction(byPiece.apply(piece -> scaled(equation.field(Term.REACTION, piece), reaction)))
                .convection(byPiece.apply(piece -> scaled(equation.field(Term.CONVECTION, piece), convection)));
        return (equation.isSteady() ? builder : builder.capacity(byPiece.apply(piece -> capacity(equation, piece))))
                .build();
    }

    /** Over the whole time, a Caputo derivative holds a solution back about as {@code T^(1 - order) u_t} does. */
    private static Field capacity(Problem equation, int piece) {
        Field sum = equation.field(Term.CAPACITY, piece);
        for (int index = 0; index < equation.arguments().size(); index++) {
            Argument argument = equation.arguments().get(index);
            if (argument.kind() == Argument.Kind.CAPUTO) {
                sum = sum.plus(
                        scaled(equation.weight(index, piece), -Math.pow(equation.endTime(), 1 - argument.amount())));
            }
        }
        return sum;
    }

    public static Field scaled(Field field, double factor) {
        if (factor == 1) {
            return field;
        }
        if (field.doublesPerPoint() == 0 && field.equals(Field.constant(field.at(0, 0, 0)))) {
            return Field.constant(factor * field.at(0, 0, 0) + 0.0);
        }
        return field.dependsOnTime()
                ? new SumField(List.of(), List.of(new Scaled(field, factor)), true)
                : new SumField(List.of(new ProductField(field, t -> factor)), List.of(), false);
    }

    private record Scaled(Field field, double factor) implements Field {
        @Override
        public double at(double anchor, double offset, double t) {
            return factor * field.at(anchor, offset, t);
        }

        @Override
        public Sampler sampler(double[] anchors, double[] offsets) {
            Sampler plain = field.sampler(anchors, offsets);
            return (t, values) -> {
                plain.sample(t, values);
                for (int point = 0; point < anchors.length; point++) {
                    values[point] *= factor;
                }
            };
        }
    }

    /** Looks at both ends of each piece, where the layers are. */
    private static double largestRadius(Problem problem, boolean ofSlopes) {
        double largest = 0;
        for (int end = 0; end < 2 * problem.pieces(); end++) {
            for (double t : Arrays.stream(TIME_SHARES)
                    .map(share -> share * problem.endTime())
                    .distinct()
                    .toArray()) {
                double radius = radius(feedback(problem, end / 2, end % 2 == 0, t, ofSlopes));
                largest = radius > largest ? radius : largest;
            }
        }
        return largest;
    }

    private static double[][] feedback(Problem problem, int piece, boolean atStart, double t, boolean ofSlopes) {
        double length = problem.end(piece) - problem.start(piece);
        ToDoubleFunction<Field> at = field -> field.at(
                atStart ? problem.start(piece) : problem.end(piece),
                atStart ? TermChecks.JUST_INSIDE : -TermChecks.JUST_INSIDE,
                t);
        double[][] feedback =
                new double[problem.equations().size()][problem.equations().size()];
        for (int c = 0; c < feedback.length; c++) {
            Problem equation = problem.equations().get(c);
            double flow = Math.abs(at.applyAsDouble(equation.field(Term.CONVECTION, piece)));
            double diffusion = at.applyAsDouble(equation.field(Term.DIFFUSION, piece));
            double damping = Math.max(0, at.applyAsDouble(equation.field(Term.REACTION, piece)))
                    + (flow + diffusion / length) / length
                    + (problem.isSteady() ? 0 : at.applyAsDouble(capacity(equation, piece)) / problem.endTime());
            for (int index = 0; index < equation.arguments().size(); index++) {
                Argument argument = equation.arguments().get(index);
                if (argument.kind() != Argument.Kind.CAPUTO && (argument.kind() == Argument.Kind.SLOPE) == ofSlopes) {
                    feedback[c][Equations.indexOf(problem, argument.unknown())] +=
                            Math.abs(at.applyAsDouble(equation.weight(index, piece)))
                                    / (ofSlopes ? flow + Math.sqrt(diffusion * damping) : damping);
                }
            }
        }
        return feedback;
    }

    /** The spectral radius of a matrix without negative entries. The added identity keeps the power method from cycling. */
    private static double radius(double[][] matrix) {
        double[] vector = new double[matrix.length];
        Arrays.fill(vector, 1);
        double growth = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] before = vector.clone();
            Arrays.setAll(vector, row -> before[row] + Vectors.dot(matrix[row], before));
            growth = Vectors.largest(vector);
            Vectors.scale(vector, 1 / growth);
        }
        return growth - 1;
    }
}
