package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.ErrorPart;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * How N and M grow along a path.
 *
 * @param part what is measured
 * @param inSteps whether the path's size is M rather than N
 * @param sizes all that may be tried, in increasing order
 * @param other gives the size that is not the path's own
 * @param least a ladder that ends below this size decides nothing
 * @param usual every path goes this far, and further only if it is not bounded
 */
public record Refinement(
        ErrorPart part,
        boolean inSteps,
        List<Integer> sizes,
        IntUnaryOperator other,
        Pace pace,
        int least,
        int usual,
        Extent extent) {

    /** How the other size moves. */
    public enum Pace {
        HELD,
        /** So that the bound's terms balance. */
        BALANCED,
        /** So that its term is left behind. */
        AHEAD
    }

    public Point point(Parameters parameters, int size) {
        return point(parameters, size, other.applyAsInt(size));
    }

    public Point point(Parameters parameters, int size, int otherSize) {
        return inSteps ? new Point(parameters, otherSize, size) : new Point(parameters, size, otherSize);
    }

    public int otherSize(Point point) {
        return inSteps ? point.cells() : point.steps();
    }

    /** Returns the size some rungs below another, or else the first. */
    int below(int size, int rungs) {
        int count = (int) sizes.stream().filter(each -> each < size).count();
        return sizes.get(Math.max(0, count - rungs));
    }

    /** Returns the most that a sample may cost. Where both sizes grow, four times the work gains only half a rung. */
    double reach() {
        return pace == Pace.HELD ? 1 : 4;
    }
}
