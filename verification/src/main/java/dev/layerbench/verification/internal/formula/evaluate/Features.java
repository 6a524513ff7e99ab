package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.core.internal.search.Zeros;
import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds where formulas may change quickly: at the zeros and turning points of whatever a function is applied to or
 * divided by. That is where {@code exp(-((x - 0.3)/eps)^2)} has its spike and {@code abs(x - t)} its kink. Immutable.
 */
public final class Features {
    /** A prime, so that no usual period fits the cells. */
    private static final int CELLS = 509;

    /** A formula with a zero in more than every so many cells may have others, and is scanned again more finely. */
    private static final int CELLS_PER_ZERO = 8;

    private static final int MOST_CELLS = 1 << 15;

    private final List<CompiledFormula> inSpace;
    private final List<CompiledFormula> inTime;

    /** The coefficients' own zeros count too, since the equation changes its kind there. */
    public Features(Algebra algebra, List<Expr> coefficients, List<Expr> data) {
        List<Expr> arguments = new ArrayList<>();
        for (Expr formula : Stream.concat(coefficients.stream(), data.stream()).toList()) {
            for (Expr node : formula.nodes()) {
                switch (node.op()) {
                    case ADD, MOVED, SUBTRACT, MULTIPLY, NEGATE -> {}
                    case DIVIDE -> arguments.add(node.right());
                    case GUARD -> arguments.add(node.left());
                    case MIN, MAX -> arguments.add(algebra.subtract(node.left(), node.right()));
                    // Their zeros are plain to see, and there may be thousands.
                    case SIN, COS -> {}
                    default -> arguments.addAll(node.operands());
                }
            }
        }
        arguments.addAll(coefficients);
        inSpace = along(algebra, arguments, Op.X);
        inTime = along(algebra, arguments, Op.T);
    }

    /** Inner parts come first, and a slope before its formula: what each finds helps to part the next one's zeros. */
    private static List<CompiledFormula> along(Algebra algebra, List<Expr> arguments, Op variable) {
        Derivative derivative = new Derivative(algebra);
        return arguments.stream()
                .filter(argument -> argument.uses(variable))
                .distinct()
                .flatMap(argument -> Stream.of(derivative.of(argument, variable), argument))
                .filter(formula -> formula.uses(variable))
                .distinct()
                .map(formula -> CompiledFormula.plain(algebra, formula))
                .toList();
    }

    /** Returns the places from {@code start} to {@code end} at a time. */
    public double[] places(Constants parameters, double start, double end, double t) {
        return zeros(
                inSpace,
                parameters,
                start,
                end,
                field -> x -> field.at(x, 0, t),
                (field, points, values) ->
                        field.sampler(points, new double[points.length]).sample(t, values));
    }

    /** Returns the times from 0 to {@code end} at a place. */
    public double[] moments(Constants parameters, double end, double x) {
        return zeros(
                inTime,
                parameters,
                0,
                end,
                field -> t -> field.at(x, 0, t),
                (field, points, values) -> Arrays.setAll(values, i -> field.at(x, 0, points[i])));
    }

    private interface Scan {
        void fill(Field field, double[] points, double[] values);
    }

    private static double[] zeros(
            List<CompiledFormula> formulas,
            Constants parameters,
            double start,
            double end,
            Function<Field, DoubleUnaryOperator> line,
            Scan scan) {
        double[] found = {};
        double[] points = formulas.isEmpty() ? found : grid(start, end, CELLS);
        for (CompiledFormula formula : formulas) {
            Field field = formula.bind(parameters);
            double[] zeros = {};
            for (int cells = CELLS;
                    cells == CELLS || (zeros.length * CELLS_PER_ZERO * CELLS_PER_ZERO > cells && cells < MOST_CELLS);
                    cells *= CELLS_PER_ZERO) {
                double[] scanned = cells == CELLS ? points : merged(points, grid(start, end, cells));
                double[] values = new double[scanned.length];
                scan.fill(field, scanned, values);
                zeros = Zeros.among(line.apply(field), scanned, values);
            }
            if (zeros.length > 0) {
                found = merged(found, zeros);
                points = merged(points, zeros);
            }
        }
        return found;
    }

    private static double[] grid(double start, double end, int cells) {
        double[] points = new double[cells + 1];
        Arrays.setAll(points, cell -> cell == cells ? end : start + (end - start) * cell / cells);
        return points;
    }

    private static double[] merged(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                .sorted()
                .distinct()
                .toArray();
    }
}
