package dev.layerbench.verification.internal.search;

import java.util.List;

/** A claim's bound and assumption. Sizes are real numbers, and {@link #ENDLESS} switches a size's term off. */
public interface Bound {
    /** As good as infinite, while {@code ln(M) / M} and {@code M^2} stay numbers. */
    double ENDLESS = 1e150;

    double at(Pair pair, double cells, double steps);

    /** Returns a function for each comparison of the assumption, whose sign changes at its edge. */
    default List<Bound> margins() {
        return List.of();
    }

    /** Returns true if the assumption holds. */
    default boolean assumes(Pair pair, double cells, double steps) {
        return true;
    }

    /** Returns true if the assumption mentions M or dt. */
    default boolean restrictsSteps() {
        return false;
    }

    default double at(Point point) {
        return at(point.pair(), point.cells(), point.steps() == 0 ? ENDLESS : point.steps());
    }

    /** Returns true if a sample counts. A bound such as {@code ln(1/eps) / N} says nothing where it is 0. */
    default boolean admits(Point point) {
        return assumes(point.pair(), point.cells(), point.steps() == 0 ? ENDLESS : point.steps())
                && at(point) > 0
                && Double.isFinite(at(point));
    }
}
