package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Marching;
import dev.layerbench.verification.internal.truth.Truths;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Regime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's cells, each with its problem checked and its candidate ready. */
public final class Sweep {
    private record Unsolved(double eps, double mu, Problem problem, Optional<PaperClass> paperClass) {}

    private final Setup setup;
    private final Method method;
    private final List<Solver> solvers;
    private final List<Instance> instances;
    private final List<String> warnings;

    public Sweep(Setup setup) {
        this.setup = setup;
        ProblemFamily family = setup.family();
        List<Unsolved> cells = map(setup.pairs(), pair -> {
            Problem problem = family.at(pair[0], pair[1]);
            return new Unsolved(pair[0], pair[1], problem, PaperClass.of(problem));
        });
        boolean inClass = cells.stream().allMatch(cell -> cell.paperClass.isPresent());
        Method chosen = setup.methods().apply(inClass);
        method = chosen;
        solvers = map(
                cells,
                cell -> setup.explaining(
                        cell.eps,
                        cell.mu,
                        () -> new Solver(cell.problem, chosen, setup.kernel(), cell.paperClass.orElse(null))));
        List<Instance> all = new ArrayList<>();
        for (Unsolved cell : cells) {
            Regime regime = cell.paperClass
                    .filter(found -> inClass)
                    .map(found -> found.isCaseOne() ? Regime.CASE_I : Regime.CASE_II)
                    .orElse(null);
            all.add(new Instance(cell.eps, cell.mu, cell.problem, regime, new Marching(solvers.get(all.size()))));
        }
        instances = List.copyOf(all);
        warnings = findWarnings();
    }

    /** Does some small work for every cell, on the study's threads. */
    public <R> List<R> map(Function<Instance, R> work) {
        return map(instances, cell -> setup.explaining(cell.eps(), cell.mu(), () -> work.apply(cell)));
    }

    private <T, R> List<R> map(List<T> jobs, Function<T, R> work) {
        return Workers.map(jobs, work, setup.threads(), share -> {});
    }

    public Setup setup() {
        return setup;
    }

    public Method method() {
        return method;
    }

    public List<Instance> instances() {
        return instances;
    }

    /** Returns the built-in solver of each cell, for work that needs more of it than a candidate gives. */
    public List<Solver> solvers() {
        return solvers;
    }

    /** Returns a problem that stands for all of them: they share their pieces and their kinds of terms. */
    public Problem sample() {
        return instances.get(0).problem();
    }

    public Truths truths() {
        return new Truths(setup.family(), sample(), method.time(), setup.estimator());
    }

    /** Returns the family's warnings, and the first that any cell's data calls for. */
    public List<String> warnings() {
        return warnings;
    }

    private List<String> findWarnings() {
        Stream<String> corners = instances.stream()
                .flatMap(cell -> Compatibility.firstConflict(cell.problem()).stream()
                        .map(conflict -> conflict + Cell.suffix(setup.family(), cell.eps(), cell.mu())
                                + "; the solution is not smooth there, so the orders may not hold"))
                .limit(1);
        return Stream.concat(setup.family().warnings().stream(), corners).toList();
    }
}
