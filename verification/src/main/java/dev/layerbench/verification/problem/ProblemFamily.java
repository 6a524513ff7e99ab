package dev.layerbench.verification.problem;

import dev.layerbench.core.problem.Problem;
import java.util.List;
import java.util.function.BiFunction;

/** A problem for every value of eps and mu. Studies call it from several threads. */
public interface ProblemFamily {
    /** Returns the name that results carry. */
    String name();

    /** Returns the problem for one pair of values. A parameter that the family does not use may be NaN. */
    Problem at(double eps, double mu);

    /** Returns false if eps changes nothing, so that it need not be swept. */
    default boolean usesEps() {
        return true;
    }

    /** Returns false if mu changes nothing. */
    default boolean usesMu() {
        return true;
    }

    /** Returns what a reader of any result should be told. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns a family from a function of {@code (eps, mu)}. */
    static ProblemFamily of(String name, BiFunction<Double, Double, Problem> problems) {
        return new ProblemFamily() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Problem at(double eps, double mu) {
                return problems.apply(eps, mu);
            }
        };
    }
}
