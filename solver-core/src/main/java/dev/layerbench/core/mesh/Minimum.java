package dev.layerbench.core.mesh;

import dev.layerbench.core.internal.field.TermChecks;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.function.DoubleUnaryOperator;

/** Finds the least value of a smooth function on a piece: a grid, then ever finer grids around its best point. */
final class Minimum {
    private static final int SPACE_CELLS = 64;
    private static final int TIME_CELLS = 16;
    private static final int HALVINGS = 26;

    private final double start;
    private final double end;
    private final double endTime;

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
        int spaceReach = spaceCells / 2;
        int timeReach = timeCells / 2;
        double least = Double.POSITIVE_INFINITY;
        double bestSpace = 0.5;
        double bestTime = 0.5;
        for (int round = 0; round <= HALVINGS; round++) {
            double centreSpace = bestSpace;
            double centreTime = bestTime;
            for (int i = -spaceReach; i <= spaceReach; i++) {
                for (int j = -timeReach; j <= timeReach; j++) {
                    double space = Math.max(0, Math.min(1, centreSpace + i * spaceStep));
                    double time = Math.max(0, Math.min(1, centreTime + j * timeStep));
                    double value = value(function, space, time);
                    if (Double.isNaN(value)) {
                        return value;
                    }
                    if (value < least) {
                        least = value;
                        bestSpace = space;
                        bestTime = time;
                    }
                }
            }
            spaceReach = Math.min(spaceReach, 1);
            timeReach = Math.min(timeReach, 1);
            spaceStep /= 2;
            timeStep /= 2;
        }
        return least;
    }

    private double value(Field function, double space, double time) {
        return space <= 0.5
                ? function.at(start, space * (end - start) + TermChecks.JUST_INSIDE, time * endTime)
                : function.at(end, (space - 1) * (end - start) - TermChecks.JUST_INSIDE, time * endTime);
    }
}
