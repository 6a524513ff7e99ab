package dev.layerbench.core.march;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import java.util.stream.IntStream;

/** Time levels of the user's own, for any M. It is called from several threads. */
@FunctionalInterface
public interface TimeMesh {
    /**
     * Returns the M + 1 times, which increase from 0 to T. The array is kept.
     *
     * @throws IllegalArgumentException if there are none for this M
     */
    double[] of(Problem problem, int steps);

    /** Returns what reports call it. */
    default String description() {
        return "a time mesh of the user's own";
    }

    /** Returns the levels {@code T (j / M)^grading}. */
    static TimeMesh graded(double grading) {
        return new TimeMesh() {
            @Override
            public double[] of(Problem problem, int steps) {
                return IntStream.rangeClosed(0, steps)
                        .mapToDouble(level -> problem.endTime() * Math.pow((double) level / steps, grading))
                        .toArray();
            }

            @Override
            public String description() {
                return "graded time mesh (t_j = T*(j/M)^" + Numbers.brief(grading) + ")";
            }
        };
    }
}
