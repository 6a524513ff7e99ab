package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.file.FileFamily;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's cells, each with its problem checked and its layer rates found. */
public final class Sweep {
    /** One pair of parameters. */
    public record Point(
            double eps,
            double mu,
            Problem problem,
            @Nullable Regime regime,
            Solver solver) {}

    private record Unsolved(double eps, double mu, Problem problem, Optional<PaperClass> paperClass) {}

    private final Study study;
    private final Method method;
    private final List<Point> points;
    private final List<String> warnings;

    public Sweep(Study study) {
        this.study = study;
        ProblemFamily family = study.family();
        List<double[]> pairs = new ArrayList<>();
        for (double eps : family.usesEps() ? study.grid().eps() : List.of(Double.NaN)) {
            for (double mu : family.usesMu() ? study.grid().mu() : List.of(Double.NaN)) {
                pairs.add(new double[] {eps, mu});
            }
        }
        List<Unsolved> cells = Workers.map(
                pairs,
                pair -> {
                    Problem problem = family.at(pair[0], pair[1]);
                    return new Unsolved(pair[0], pair[1], problem, PaperClass.of(problem));
                },
                study.threads(),
                share -> {});
        boolean inClass = cells.stream().allMatch(cell -> cell.paperClass.isPresent());
        Method chosen = study.method(inClass);
        method = chosen;
        points = Workers.map(
                cells,
                cell -> new Point(
                        cell.eps,
                        cell.mu,
                        cell.problem,
                        cell.paperClass
                                .filter(found -> inClass)
                                .map(found -> found.isCaseOne() ? Regime.CASE_I : Regime.CASE_II)
                                .orElse(null),
                        explaining(cell.eps, cell.mu, () -> new Solver(cell.problem, chosen, study.kernel()))),
                study.threads(),
                share -> {});
        warnings = findWarnings();
    }

    /** Does some small work for every cell, on the study's threads. */
    public <R> List<R> map(Function<Point, R> work) {
        return Workers.map(points, work, study.threads(), share -> {});
    }

    public Study study() {
        return study;
    }

    public Method method() {
        return method;
    }

    public List<Point> points() {
        return points;
    }

    /** Returns a problem that stands for all of them: they share their pieces and their kinds of terms. */
    public Problem sample() {
        return points.get(0).problem();
    }

    /** Returns the first rung of a default ladder: 64, or the least size from there that the pieces divide. */
    public static int baseCells(Problem problem) {
        int cells = 4 * problem.pieces();
        while (cells < 64) {
            cells *= 2;
        }
        return cells;
    }

    /** Returns the family's warnings, and the first that any cell's data calls for. */
    public List<String> warnings() {
        return warnings;
    }

    private List<String> findWarnings() {
        Stream<String> corners = points.stream()
                .flatMap(point -> Compatibility.firstConflict(point.problem()).stream()
                        .map(conflict -> conflict + Cell.suffix(study.family(), point.eps(), point.mu())
                                + "; the solution is not smooth there, so the orders may not hold"))
                .limit(1);
        return Stream.concat(study.family().warnings().stream(), corners).toList();
    }

    /** Runs one cell's work, and adds the cell to any fault. */
    public <T> T explaining(double eps, double mu, Supplier<T> work) {
        ProblemFamily family = study.family();
        try {
            return work.get();
        } catch (TermException fault) {
            throw family instanceof FileFamily file ? file.explain(fault, eps, mu) : inCell(fault, eps, mu);
        } catch (ArithmeticException fault) {
            throw inCell(fault, eps, mu);
        }
    }

    private IllegalArgumentException inCell(RuntimeException fault, double eps, double mu) {
        return new IllegalArgumentException(
                study.family().name() + ": " + fault.getMessage() + Cell.suffix(study.family(), eps, mu), fault);
    }
}
