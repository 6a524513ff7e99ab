package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Marching;
import dev.layerbench.verification.internal.candidate.Outside;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's cells, each with its problem checked and its candidate ready. Others are made when they are asked for. */
public final class Sweep {
    private record Unsolved(Pair pair, Problem problem, Optional<PaperClass> paperClass) {
        Optional<Regime> regime() {
            return paperClass.map(found -> found.isCaseOne() ? Regime.CASE_I : Regime.CASE_II);
        }
    }

    private final Setup setup;
    private final boolean inClass;
    private final Method method;
    private final @Nullable Asking asking;
    private final CellRule cellRule;
    private final int stepUnit;
    private final Map<Pair, Instance> known = new ConcurrentHashMap<>();
    private final List<Pair> pairs;
    private final List<String> warnings;

    public Sweep(Setup setup) {
        this.setup = setup;
        asking = setup.outside() == null ? null : new Asking(setup.outside(), !(setup.family() instanceof Unstated));
        List<Optional<Unsolved>> posed = Workers.map(setup.pairs(), this::poseUnlessSingular, setup.threads());
        List<Unsolved> all = posed.stream().flatMap(Optional::stream).toList();
        Stream<String> leftOut = IntStream.range(0, posed.size())
                .filter(cell -> posed.get(cell).isEmpty())
                .limit(1)
                .mapToObj(cell -> "the exact solution is not defined at "
                        + setup.pairs().get(cell) + ", though it is beside that, so "
                        + (posed.size() - all.size() == 1
                                ? "that cell is"
                                : posed.size() - all.size() + " such cells are")
                        + " left out");
        if (all.isEmpty()) {
            pose(setup.pairs().get(0));
        }
        inClass = all.stream().allMatch(cell -> cell.paperClass.isPresent());
        Problem first = all.get(0).problem;
        Method chosen = setup.methods().apply(inClass);
        method = first.isSteady() ? chosen.withRichardsonInTime(false) : chosen;
        cellRule = setup.cells(first);
        stepUnit = Delay.unit(first);
        List<Unsolved> cells = inCase(all);
        pairs = cells.stream().map(Unsolved::pair).toList();
        Workers.map(cells, this::prepare, setup.threads())
                .forEach(cell -> known.put(new Pair(cell.eps(), cell.mu()), cell));
        warnings = Stream.concat(leftOut, findWarnings().stream()).toList();
    }

    private Unsolved pose(Pair pair) {
        Problem problem = setup.family().at(pair.eps(), pair.mu());
        return new Unsolved(pair, problem, PaperClass.of(problem));
    }

    /** A closed form may be 0/0 at one value, as with a factor {@code 1/(1 - eps^2)}, where the problem itself is sound. */
    private Optional<Unsolved> poseUnlessSingular(Pair pair) {
        try {
            return Optional.of(pose(pair));
        } catch (IllegalArgumentException fault) {
            if (fault.getCause() instanceof TermException term && term.term() == Term.EXACT && isSoundBeside(pair)) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    /** The two parameters move by different shares, in case it is their being equal that does it. */
    private boolean isSoundBeside(Pair pair) {
        try {
            pose(new Pair(0.97 * pair.eps(), 0.91 * pair.mu()));
            return true;
        } catch (IllegalArgumentException fault) {
            return false;
        }
    }

    private List<Unsolved> inCase(List<Unsolved> all) {
        Regime regime = setup.regime();
        if (regime == null) {
            return all;
        }
        if (!inClass) {
            throw new IllegalArgumentException(setup.family().name() + " has no case (" + regime
                    + "), since it is outside the paper's class: a time-dependent problem with one break that the flow"
                    + " runs toward, and b > 0. An assumption, such as mu^2 <= eps, restricts any problem");
        }
        List<Unsolved> cells = all.stream()
                .filter(cell -> cell.regime().equals(Optional.of(regime)))
                .toList();
        if (cells.isEmpty()) {
            throw new IllegalArgumentException(
                    setup.family().name() + ": none of these values of eps and mu is in case (" + regime + ")");
        }
        return cells;
    }

    private Instance prepare(Unsolved cell) {
        Pair pair = cell.pair;
        Candidate candidate = asking != null
                ? new Outside(asking, cell.problem, pair.eps(), pair.mu(), Map.of())
                : new Marching(setup.explaining(
                        pair.eps(),
                        pair.mu(),
                        () -> setup.solver(pair, cell.problem, method, cell.paperClass.orElse(null))));
        return new Instance(
                pair.eps(),
                pair.mu(),
                cell.problem,
                inClass ? cell.regime().orElse(null) : null,
                candidate,
                cellRule.nearest(4.0 * cellRule.base()));
    }

    /** Returns the way to the outside solver, if that is the candidate. */
    public Optional<Asking> asking() {
        return Optional.ofNullable(asking);
    }

    /** Returns the cell of any pair, on the grid or off it. */
    public Instance at(Pair pair) {
        Instance found = known.get(pair);
        if (found == null) {
            known.putIfAbsent(pair, prepare(pose(pair)));
        }
        return Objects.requireNonNull(known.get(pair));
    }

    /** Does some small work for every cell, on the study's threads. */
    public <R> List<R> map(Function<Instance, R> work) {
        return Workers.map(
                instances(), cell -> setup.explaining(cell.eps(), cell.mu(), () -> work.apply(cell)), setup.threads());
    }

    public Setup setup() {
        return setup;
    }

    public Method method() {
        return method;
    }

    public CellRule cells() {
        return cellRule;
    }

    /** Returns the value of M nearest to {@code wanted} in which a delay is whole. */
    int fitSteps(double wanted) {
        return (int) Math.min(Integer.MAX_VALUE, stepUnit * Math.max(1, Math.rint(wanted / stepUnit)));
    }

    /** Returns a rung itself, or one whose larger size is halved until it is within the limits. */
    Rung within(Rung rung, int mostCells, double mostWork) {
        double cells = Math.min(mostCells, rung.cells());
        int steps = rung.steps();
        while (cells * steps > mostWork) {
            if (cells > steps) {
                cells /= 2;
            } else {
                steps /= 2;
            }
        }
        return new Rung(
                cells == rung.cells() ? rung.cells() : cellRule.nearest(cells),
                steps == rung.steps() ? steps : fitSteps(steps));
    }

    /** Returns the bytes that one solution takes. */
    long bytes(Rung rung) {
        long history =
                asking != null ? 0 : (long) Double.BYTES * Delay.keptLevels(sample(), rung.steps()) * rung.cells();
        return at(pairs.get(0)).candidate().bytes(rung.cells()) + (method.extrapolates() ? 5 : 1) * history;
    }

    /** Returns the grid's pairs that are in the case asked for. */
    public List<Pair> pairs() {
        return pairs;
    }

    public List<Instance> instances() {
        return pairs.stream().map(this::at).toList();
    }

    /** Returns the built-in solver of each cell, for work that needs more of it than a candidate gives. */
    public List<Solver> solvers() {
        return instances().stream()
                .map(cell -> ((Marching) cell.candidate()).solver())
                .toList();
    }

    /** Returns a problem that stands for all of them: they share their pieces and their kinds of terms. */
    public Problem sample() {
        return at(pairs.get(0)).problem();
    }

    /** Returns the family's warnings, and the first that any cell's data calls for. */
    public List<String> warnings() {
        return warnings;
    }

    private List<String> findWarnings() {
        Stream<String> corners = instances().stream()
                .flatMap(cell -> Compatibility.firstConflict(cell.problem()).stream()
                        .map(conflict -> conflict + Cell.suffix(setup.family(), cell.eps(), cell.mu())
                                + "; the solution is not smooth there, so the orders may not hold"))
                .limit(1);
        return Stream.concat(setup.family().warnings().stream(), corners).toList();
    }
}
