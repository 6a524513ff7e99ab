package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds the least value of a smooth function on a piece: a grid, then ever finer grids around its best point. */
final class Minimum {
    private static final int SPACE_CELLS = 64;
    private static final int TIME_CELLS = 16;
    private static final int HALVINGS = 26;

    private final double start;
    private final double end;
    private final double endTime;

    /** A value, with its place as shares of the piece and of the time. Once it is NaN, it stays so. */
    private record Best(double space, double time, double value) {
        Best or(double otherSpace, double otherTime, double other) {
            return other < value || Double.isNaN(other) ? new Best(otherSpace, otherTime, other) : this;
        }
    }

    Minimum(Problem problem, int piece) {
        start = problem.start(piece);
        end = problem.end(piece);
        endTime = problem.hasMovingCoefficients() ? problem.endTime() : 0;
    }

    /** Returns the least value over x and t, or NaN if any value seen is NaN. */
    double overPiece(Field function) {
        return search(function, SPACE_CELLS);
    }

    /** Returns the least value over t. */
    double overTime(DoubleUnaryOperator function) {
        return search((anchor, offset, t) -> function.applyAsDouble(t), 0);
    }

    /** Returns a value that gives the function's scale, from a point where nothing special is likely to happen. */
    double typical(Field function) {
        return value(function, 0.382, 0.618);
    }

    private double search(Field function, int spaceCells) {
        int timeCells = endTime > 0 ? TIME_CELLS : 0;
        double spaceStep = spaceCells == 0 ? 0 : 1.0 / spaceCells;
        double timeStep = timeCells == 0 ? 0 : 1.0 / timeCells;
        Best best = onGrid(function, spaceCells, timeCells);
        for (int round = 0; round < HALVINGS && !Double.isNaN(best.value); round++) {
            spaceStep /= 2;
            timeStep /= 2;
            Best centre = best;
            for (int i = -Math.min(spaceCells, 1); i <= Math.min(spaceCells, 1); i++) {
                for (int j = -Math.min(timeCells, 1); j <= Math.min(timeCells, 1); j++) {
                    double space = centre.space + i * spaceStep;
                    double time = centre.time + j * timeStep;
                    // Most minima lie on an edge, which spares half of the points.
                    if ((i != 0 || j != 0) && Math.min(space, time) >= 0 && Math.max(space, time) <= 1) {
                        best = best.or(space, time, value(function, space, time));
                    }
                }
            }
        }
        return best.value;
    }

    private Best onGrid(Field function, int spaceCells, int timeCells) {
        double[] places = shares(spaceCells);
        Field.Sampler sampler = function.sampler(
                Arrays.stream(places).map(this::anchor).toArray(),
                Arrays.stream(places).map(this::offset).toArray());
        double[] values = new double[places.length];
        Best best = new Best(0.5, 0.5, Double.POSITIVE_INFINITY);
        for (double time : shares(timeCells)) {
            sampler.sample(time * endTime, values);
            for (int point = 0; point < places.length; point++) {
                best = best.or(places[point], time, values[point]);
            }
        }
        // A sampler may round otherwise.
        return Double.isNaN(best.value)
                ? best
                : new Best(best.space, best.time, value(function, best.space, best.time));
    }

    private static double[] shares(int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(index -> cells == 0 ? 0.5 : (double) index / cells)
                .toArray();
    }

    private double anchor(double space) {
        return space <= 0.5 ? start : end;
    }

    private double offset(double space) {
        return space <= 0.5
                ? space * (end - start) + TermChecks.JUST_INSIDE
                : (space - 1) * (end - start) - TermChecks.JUST_INSIDE;
    }

    private double value(Field function, double space, double time) {
        return function.at(anchor(space), offset(space), time * endTime);
    }
}
