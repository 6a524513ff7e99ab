package dev.layerbench.verification.internal.search;

import dev.layerbench.verification.study.ErrorPart;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * How N and M move along a path.
 *
 * @param part what is measured
 * @param inSteps whether the path's size is M rather than N
 * @param sizes all that may be tried, in increasing order
 * @param other gives the size that is not the path's own
 * @param note how that moves, in words
 */
record Axis(
        ErrorPart part, boolean inSteps, List<Integer> sizes, IntUnaryOperator other, Heights heights, String note) {
    /**
     * How far paths are climbed.
     *
     * @param least a shorter ladder decides nothing
     * @param usual every path goes this far, and further only if it has not levelled off
     * @param reach the most that a sample may cost, as a multiple of the usual limit
     */
    record Heights(int least, int usual, double reach) {}

    /** Returns the axis that stays at one size. */
    Axis at(int size) {
        return new Axis(part, inSteps, List.of(size), other, heights, note);
    }

    /** Returns the size below which orders are seldom near their limits. */
    int longSize() {
        return inSteps ? Axes.LEAST_STEPS : Axes.LEAST_CELLS;
    }

    String sizeName() {
        return inSteps ? "M" : "N";
    }

    Point point(Pair pair, int size) {
        return point(pair, size, other.applyAsInt(size));
    }

    Point point(Pair pair, int size, int otherSize) {
        return inSteps ? new Point(pair, otherSize, size) : new Point(pair, size, otherSize);
    }

    int size(Point point) {
        return inSteps ? point.steps() : point.cells();
    }

    int otherSize(Point point) {
        return inSteps ? point.cells() : point.steps();
    }

    /** Returns the bound that this axis's part is held to: the whole, or its own term. */
    double bound(Bound bound, Point point) {
        return switch (part) {
            case WHOLE -> bound.at(point);
            case SPACE -> bound.at(point.pair(), point.cells(), Bound.ENDLESS);
            case TIME -> bound.at(point.pair(), Bound.ENDLESS, point.steps());
        };
    }
}
