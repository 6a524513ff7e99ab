package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Progress;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a study asks for.
 *
 * @param methods gives the method, by whether the whole grid is in the paper's class
 * @param regime null for both of the paper's cases
 * @param assumption null for the family's own
 */
public record Setup(
        ProblemFamily family,
        Grid grid,
        Function<Boolean, Method> methods,
        @Nullable Estimator estimator,
        Norm norm,
        @Nullable Regime regime,
        @Nullable String assumption,
        Kernel kernel,
        int threads,
        Progress progress) {
    public static Setup of(Study study) {
        return new Setup(
                study.family(),
                study.grid(),
                study::method,
                study.estimator().orElse(null),
                study.norm(),
                study.regime().orElse(null),
                study.assumption().orElse(null),
                study.kernel(),
                study.threads(),
                study.progress());
    }

    Setup withFamily(ProblemFamily other) {
        return new Setup(other, grid, methods, estimator, norm, regime, assumption, kernel, threads, progress);
    }

    /** Returns each pair of the grid. */
    public List<Pair> pairs() {
        List<Pair> pairs = new ArrayList<>();
        for (double eps : family.usesEps() ? grid.eps() : List.of(Double.NaN)) {
            for (double mu : family.usesMu() ? grid.mu() : List.of(Double.NaN)) {
                pairs.add(new Pair(eps, mu));
            }
        }
        return pairs;
    }

    /** Refuses a grid of more than one pair. */
    Pair onlyPair() {
        List<Pair> pairs = pairs();
        if (pairs.size() != 1) {
            throw new IllegalArgumentException(
                    "a solve takes one value of eps and of mu, not " + pairs.size() + " pairs; table takes many");
        }
        return pairs.get(0);
    }

    /** Runs one cell's work, and adds the cell to any fault. */
    <T> T explaining(double eps, double mu, Supplier<T> work) {
        try {
            return work.get();
        } catch (TermException fault) {
            throw Insight.into(family).locate(fault, eps, mu).orElseGet(() -> inCell(fault, eps, mu));
        } catch (ArithmeticException fault) {
            throw inCell(fault, eps, mu);
        }
    }

    private IllegalArgumentException inCell(RuntimeException fault, double eps, double mu) {
        return new IllegalArgumentException(
                family.name() + ": " + fault.getMessage() + Cell.suffix(family, eps, mu), fault);
    }
}
