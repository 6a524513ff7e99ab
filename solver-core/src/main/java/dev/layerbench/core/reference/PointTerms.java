package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The terms of the linear, or linearised, equations at one time and all Gauss points. Equation c is {@code k u_c'' + sum over d of
 * (p u_d' - b u_d) - capacity u_c_t + the shifted terms = source}.
 */
final class PointTerms {
    private static final double[] ABSENT = {};

    /** By equation, and then by element and point. */
    final double[][] diffusion;

    final double[][] capacity;
    final double[][] source;

    /** By equation and unknown; empty where the one does not depend on the other. */
    final double[][] convection;

    final double[][] reaction;

    /** By equation and argument: its weight; and for a shift, the part of that which the reaction has taken over. */
    final double[][][] weights;

    final double[][][] lumped;

    private final int m;
    private final Argument.Kind[][] kinds;
    private final int[][] unknowns;

    PointTerms(Problem problem, int points) {
        List<Problem> equations = problem.equations();
        m = equations.size();
        diffusion = new double[m][points];
        capacity = new double[m][points];
        source = new double[m][points];
        kinds = equations.stream()
                .map(each -> each.arguments().stream().map(Argument::kind).toArray(Argument.Kind[]::new))
                .toArray(Argument.Kind[][]::new);
        unknowns = equations.stream()
                .map(each -> each.arguments().stream()
                        .mapToInt(argument -> Equations.indexOf(problem, argument.unknown()))
                        .toArray())
                .toArray(int[][]::new);
        weights = Stream.of(kinds).map(each -> new double[each.length][points]).toArray(double[][][]::new);
        lumped = Stream.of(kinds).map(each -> new double[each.length][points]).toArray(double[][][]::new);
        convection = new double[m * m][];
        reaction = new double[m * m][];
        for (int pair = 0; pair < m * m; pair++) {
            int other = pair % m;
            boolean present =
                    other == pair / m || Arrays.stream(unknowns[pair / m]).anyMatch(unknown -> unknown == other);
            convection[pair] = present ? new double[points] : ABSENT;
            reaction[pair] = present ? new double[points] : ABSENT;
        }
    }

    int points() {
        return source[0].length;
    }

    /** Takes the weights of an equation's arguments to its convections and reactions, of which its own must be freshly written. */
    void spreadWeights(int c, int count) {
        for (int d = 0; d < m; d++) {
            if (d != c) {
                Arrays.fill(convection[c * m + d], 0);
                Arrays.fill(reaction[c * m + d], 0);
            }
        }
        for (int argument = 0; argument < kinds[c].length; argument++) {
            Argument.Kind kind = kinds[c][argument];
            double[] weight = (kind == Argument.Kind.SHIFTED ? lumped : weights)[c][argument];
            double[] term = (kind == Argument.Kind.SLOPE ? convection : reaction)[c * m + unknowns[c][argument]];
            for (int point = 0; kind != Argument.Kind.DELAYED && point < count; point++) {
                term[point] += kind == Argument.Kind.SLOPE ? weight[point] : -weight[point];
            }
        }
    }
}
