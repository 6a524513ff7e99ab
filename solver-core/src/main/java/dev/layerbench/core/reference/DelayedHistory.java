package dev.layerbench.core.reference;

import dev.layerbench.core.internal.field.SumField;
import dev.layerbench.core.internal.field.Uncoupled;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a delay adds to a survey. Until the first delay has passed its history acts as a source, and whatever happens returns later. */
final class DelayedHistory {
    private static final int MOST_RETURNS = 40;
    private static final int MOST_CUTS = 1000;
    private static final int TYPICAL_POINTS = 32;

    /** A shorter slab than this share of its time is not worth a cut. */
    private static final double LEAST_SHARE = 0x1p-36;

    private DelayedHistory() {}

    /** Returns a linear problem with the history in its source, at a like size: a survey judges each feature by its term's. */
    static Problem inSource(Problem linear) {
        return linear.delay() == 0
                ? linear
                : linear.toBuilder()
                        .source(IntStream.range(0, linear.pieces())
                                .mapToObj(piece -> source(linear, piece))
                                .toArray(Field[]::new))
                        .build();
    }

    private static Field source(Problem linear, int piece) {
        Field source = linear.field(Term.SOURCE, piece);
        Field initial = linear.field(Term.INITIAL, piece);
        Field history = (anchor, offset, t) -> initial.at(anchor, offset, Math.min(0, t - linear.delay()));
        return withLike(linear, piece, source, history, duration(linear));
    }

    /** Returns a source with another term added, which is brought to its size over some first part of the time. */
    static Field withLike(Problem problem, int piece, Field source, Field other, double duration) {
        double ratio = typical(problem, piece, source, duration) / typical(problem, piece, other, duration);
        double weight = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        return SumField.of(source, Uncoupled.scaled(other, weight));
    }

    private static double typical(Problem problem, int piece, Field field, double duration) {
        double length = problem.end(piece) - problem.start(piece);
        return Approach.typical(IntStream.range(0, TYPICAL_POINTS)
                .mapToDouble(point -> field.at(
                        problem.start(piece),
                        length * (point + 0.382) / TYPICAL_POINTS,
                        duration * (0.618 * (point + 1) % 1))));
    }

    /** Returns for how long the history acts. */
    static double duration(Problem problem) {
        return Math.min(problem.delay(), problem.endTime());
    }

    /** Returns increasing cuts with their returns after each delay: a kink or a pulse comes back, a little smoother each time. */
    static double[] withReturns(Problem problem, double[] cuts) {
        NavigableSet<Double> all = Arrays.stream(cuts).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int count = 1; count <= MOST_RETURNS && problem.delay() > 0; count++) {
            for (double cut : cuts) {
                double t = cut + count * problem.delay();
                if (t < problem.endTime()
                        && (cut == 0 || all.size() < MOST_CUTS)
                        && all.subSet(t - LEAST_SHARE * t, t + LEAST_SHARE * t).isEmpty()) {
                    all.add(t);
                }
            }
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
