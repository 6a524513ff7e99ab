package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Progress;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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
        @Nullable BiFunction<Double, Double, MeshRule> meshRule,
        @Nullable BiFunction<Double, Double, Row> row,
        @Nullable OutsideSolver outside,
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
                study.meshRule().orElse(null),
                study.row().orElse(null),
                study.solver().orElse(null),
                study.estimator().orElse(null),
                study.norm(),
                study.regime().orElse(null),
                study.assumption().orElse(null),
                study.kernel(),
                study.threads(),
                study.progress());
    }

    public Setup withFamily(ProblemFamily other) {
        return new Setup(
                other,
                grid,
                methods,
                meshRule,
                row,
                outside,
                estimator,
                norm,
                regime,
                assumption,
                kernel,
                threads,
                progress);
    }

    /** Returns the values of N that the mesh allows. */
    public CellRule cells(Problem sample) {
        if (outside != null) {
            // Its mesh may need eighths or sixteenths, and its sizes are not for us to refuse.
            return CellRule.quarters(4 * sample.pieces() / Integer.lowestOneBit(sample.pieces()), false);
        }
        boolean builtIn = methods.apply(false).mesh() != null;
        return Insight.into(family)
                .method()
                .cells()
                .filter(typed -> !builtIn && meshRule == null)
                .orElse(CellRule.quarters(sample.pieces(), builtIn));
    }

    /** Returns a cell's solver, with the mesh and the row that were set or that its file types. */
    Solver solver(Pair pair, Problem problem, Method method, @Nullable PaperClass paperClass) {
        TypedMethod typed = Insight.into(family).method();
        Solver solver = new Solver(problem, method, kernel, paperClass);
        if (method.ownMesh() != null) {
            solver = solver.withMesh(
                    meshRule != null
                            ? meshRule.apply(pair.eps(), pair.mu())
                            : typed.mesh(pair.eps(), pair.mu()).orElseThrow());
        }
        if (method.ownRow() != null) {
            solver = solver.withScheme(
                    row != null
                            ? row.apply(pair.eps(), pair.mu())
                            : typed.row(pair.eps(), pair.mu()).orElseThrow());
        }
        return solver;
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
        } catch (MethodFault fault) {
            throw Insight.into(family)
                    .method()
                    .locate(fault.getMessage() + Cell.suffix(family, eps, mu))
                    .map(message -> new IllegalArgumentException(message, fault))
                    .orElseGet(() -> inCell(fault, eps, mu));
        } catch (ArithmeticException fault) {
            throw inCell(fault, eps, mu);
        }
    }

    private IllegalArgumentException inCell(RuntimeException fault, double eps, double mu) {
        return new IllegalArgumentException(
                family.name() + ": " + fault.getMessage() + Cell.suffix(family, eps, mu), fault);
    }
}
