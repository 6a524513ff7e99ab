package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.ErrorPart;
import java.util.List;

/** A claim's bound and assumption. Sizes are real numbers, and {@link #ENDLESS} switches a size's term off. */
public interface Bound {
    /** As good as infinite, while {@code ln(M) / M} and {@code M^2} stay numbers. */
    double ENDLESS = 1e150;

    double at(Parameters parameters, double cells, double steps);

    /** Returns a function for each comparison of the assumption, whose sign changes at its edge. */
    default List<Bound> margins() {
        return List.of();
    }

    /** Returns true if the assumption holds. */
    default boolean assumes(Parameters parameters, double cells, double steps) {
        return true;
    }

    /** Returns true if the assumption mentions M or dt. */
    default boolean restrictsSteps() {
        return false;
    }

    default double at(Point point) {
        return at(point.parameters(), point.cells(), point.steps() == 0 ? ENDLESS : point.steps());
    }

    /** Returns what a part of the error is held to: the whole bound, or its own term. */
    default double at(Point point, ErrorPart part) {
        return part == ErrorPart.WHOLE
                ? at(point)
                : term(
                        point.parameters(),
                        part == ErrorPart.TIME,
                        part == ErrorPart.TIME ? point.steps() : point.cells());
    }

    /** Returns the term in M, or that in N. */
    default double term(Parameters parameters, boolean inSteps, double size) {
        return at(parameters, inSteps ? ENDLESS : size, inSteps ? size : ENDLESS);
    }

    /** Returns true if a sample counts. A bound such as {@code ln(1/eps) / N} says nothing where it is 0. */
    default boolean admits(Point point) {
        return assumes(point.parameters(), point.cells(), point.steps() == 0 ? ENDLESS : point.steps())
                && at(point) > 0
                && Double.isFinite(at(point));
    }
}
