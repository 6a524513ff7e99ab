package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.plane.BadTerm;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.MarchSolver;
import dev.layerbench.verification.internal.claim.Statement;
import dev.layerbench.verification.internal.error.ReferenceSolutions;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's instances, each with its problem checked and its solver ready. Those off the grid are made when they are asked for. */
public final class Instances {
    private record Posed(Parameters parameters, Problem problem, Optional<PaperClass> paperClass) {
        Optional<Regime> regime() {
            return paperClass.map(found -> found.isCaseOne() ? Regime.CASE_I : Regime.CASE_II);
        }
    }

    /** What a look at a solution in two dimensions may take, in node-steps. */
    private static final double MOST_PLANE_WORK = 3e7;

    private final Setup setup;
    private final boolean inClass;
    private final Candidate candidate;
    private final CellRule cellRule;
    private final int stepUnit;
    private final Map<Parameters, Instance> known = new ConcurrentHashMap<>();
    private final List<Parameters> grid;
    private final List<String> warnings;
    private final ReferenceSolutions references;
    private int leastSteps = -1;

    public Instances(Setup setup) {
        this(setup, new ReferenceSolutions());
    }

    /** {@code references} may come from other instances of the same family. */
    public Instances(Setup setup, ReferenceSolutions references) {
        this.setup = setup;
        this.references = references;
        List<Parameters> asked = Setup.parameters(setup);
        List<Optional<Posed>> posed = Workers.map(asked, this::poseUnlessSingular, setup.threads());
        List<Posed> all = posed.stream().flatMap(Optional::stream).toList();
        int singular = posed.size() - all.size();
        Stream<String> leftOut = IntStream.range(0, posed.size())
                .filter(index -> posed.get(index).isEmpty())
                .limit(1)
                .mapToObj(index -> "the exact solution is not defined at " + asked.get(index)
                        + ", though it is beside that, so "
                        + (singular == 1 ? "that row is" : singular + " such rows are") + " left out");
        if (all.isEmpty()) {
            pose(asked.get(0));
        }
        inClass = all.stream().allMatch(each -> each.paperClass.isPresent());
        Problem first = all.get(0).problem;
        candidate = Candidate.of(setup, first, inClass);
        cellRule = candidate.cells();
        stepUnit = Delay.unit(first);
        List<Posed> chosen = setup.regime().map(regime -> inCase(all, regime)).orElse(all);
        grid = chosen.stream().map(Posed::parameters).toList();
        Workers.map(chosen, this::prepare, setup.threads()).forEach(each -> known.put(each.parameters(), each));
        warnings = Stream.concat(leftOut, findWarnings()).toList();
    }

    private Posed pose(Parameters parameters) {
        Problem problem = setup.family().at(parameters.eps(), parameters.mu());
        return new Posed(parameters, problem, PaperClass.of(problem));
    }

    /** A closed form may be 0/0 at one value, as with a factor {@code 1/(1 - eps^2)}, where the problem itself is sound. */
    private Optional<Posed> poseUnlessSingular(Parameters parameters) {
        try {
            return Optional.of(pose(parameters));
        } catch (IllegalArgumentException fault) {
            boolean ofExact = fault.getCause() instanceof TermException term
                    ? term.term() == Term.EXACT
                    : fault.getCause() instanceof BadTerm bad && bad.part == PlaneTerm.EXACT;
            if (ofExact && isSoundBeside(parameters)) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    /** The two parameters move by different shares, in case it is their being equal that does it. */
    private boolean isSoundBeside(Parameters parameters) {
        try {
            pose(new Parameters(0.97 * parameters.eps(), 0.91 * parameters.mu()));
            return true;
        } catch (IllegalArgumentException fault) {
            return false;
        }
    }

    private List<Posed> inCase(List<Posed> all, Regime regime) {
        if (!inClass) {
            throw new IllegalArgumentException(setup.family().name() + " has no case (" + regime
                    + "), since it is outside the paper's class: a time-dependent problem with one break that the flow"
                    + " runs toward, and b > 0. An assumption, such as mu^2 <= eps, restricts any problem");
        }
        List<Posed> chosen = all.stream()
                .filter(each -> each.regime().equals(Optional.of(regime)))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException(
                    setup.family().name() + ": none of these values of eps and mu is in case (" + regime + ")");
        }
        return chosen;
    }

    private Instance prepare(Posed posed) {
        return new Instance(
                posed.parameters,
                posed.problem,
                inClass ? posed.regime().orElse(null) : null,
                Faults.locating(
                        setup.family(),
                        posed.parameters,
                        () -> candidate.on(posed.parameters, posed.problem, posed.paperClass.orElse(null))),
                cellRule.nearest(4.0 * cellRule.base()));
    }

    /** Returns the instance of any parameters, on the grid or off it. */
    public Instance at(Parameters parameters) {
        if (!known.containsKey(parameters)) {
            known.putIfAbsent(parameters, prepare(pose(parameters)));
        }
        return Objects.requireNonNull(known.get(parameters));
    }

    /** Returns true if there is a problem at some parameters, and it is in a case of the paper's or, given null, in any. */
    public boolean covers(Parameters parameters, @Nullable Regime regime) {
        try {
            return at(parameters).regime() == regime || regime == null;
        } catch (IllegalArgumentException undefinedThere) {
            return false;
        }
    }

    public Setup setup() {
        return setup;
    }

    public Candidate candidate() {
        return candidate;
    }

    public CellRule cells() {
        return cellRule;
    }

    /** Returns the value of M nearest to {@code wanted} that the time mesh allows, or in which a delay is whole. */
    int fitSteps(double wanted) {
        return candidate.steps().map(rule -> rule.nearest(wanted)).orElseGet(() ->
                (int) Math.min(Integer.MAX_VALUE, stepUnit * Math.max(1, Math.rint(wanted / stepUnit))));
    }

    /** Throws {@link IllegalArgumentException} unless the meshes allow both sizes. */
    public void require(Rung rung) {
        cellRule.require(rung.cells());
        if (!sample().isSteady()) {
            March.requireSteps(rung.steps());
            candidate.steps().ifPresent(rule -> rule.require(rung.steps()));
        }
    }

    /** Returns the fewest steps that the problem allows; 0 if it is steady. */
    public synchronized int leastSteps() {
        if (leastSteps < 0) {
            leastSteps = CoarseSolution.leastSteps(this);
        }
        return leastSteps;
    }

    /** Returns a rung itself, or one whose larger size is halved until it is within the limits. */
    public Rung within(Rung rung, int mostCells, double mostWork) {
        boolean plane = sample().plane().isPresent();
        double cells = Math.min(plane ? Math.sqrt(mostCells) : mostCells, rung.cells());
        int steps = rung.steps();
        while (plane ? candidate.work(new Rung((int) cells, steps)) > MOST_PLANE_WORK : cells * steps > mostWork) {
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

    /** Compiles a claim. If that has a degree which only an outside solver knows, the solver is asked once. */
    public Statement statement(Statement.Source source) {
        if (source.mentionsDegree() && candidate.method().isEmpty()) {
            at(grid.get(0)).solver().solve(new Rung(cellRule.nearest(1), Math.max(1, leastSteps())), Kernel.SCALAR);
        }
        OptionalInt degree = candidate.degree();
        return new Statement(
                source, setup.family(), sample(), degree.isPresent() ? degree : Setup.degree(setup, sample()));
    }

    /** Returns the bytes that some solutions take. */
    public long bytes(Rung rung, int solutions) {
        return at(grid.get(0)).solver().bytes(rung, solutions);
    }

    /** Returns the grid's parameters that are in the case asked for. */
    public List<Parameters> grid() {
        return grid;
    }

    public List<Instance> onGrid() {
        return grid.stream().map(this::at).toList();
    }

    /** Returns the built-in solver of each instance on the grid. */
    public List<Solver> solvers() {
        return onGrid().stream().map(MarchSolver::of).toList();
    }

    /** Returns a problem that stands for all of them: they share their pieces and their kinds of terms. */
    public Problem sample() {
        return at(grid.get(0)).problem();
    }

    /** Returns the family's warnings, the first that any instance's data call for, and those about the meshes so far. */
    public List<String> warnings() {
        return Stream.concat(
                        warnings.stream(),
                        candidate.warnings(grid, at(grid.get(0)).usualCells()).stream())
                .toList();
    }

    /** Returns the reference solutions that were found for these instances. */
    public ReferenceSolutions references() {
        return references;
    }

    private Stream<String> findWarnings() {
        Stream<String> corners = onGrid().stream()
                .flatMap(each ->
                        Faults.locating(
                                        setup.family(),
                                        each.parameters(),
                                        () -> Compatibility.firstConflict(each.problem()))
                                .stream()
                                .map(conflict -> conflict + Faults.suffix(setup.family(), each.eps(), each.mu())
                                        + "; the solution is not smooth there, so the orders may not hold"))
                .limit(1);
        boolean manufactured = Insight.into(setup.family()).isManufactured();
        Stream<String> rounding = Parameters.corners(grid).stream()
                .filter(each -> manufactured && ManufacturedSource.isLostInRounding(at(each).problem()))
                .map(each -> ManufacturedSource.WARNING + Faults.suffix(setup.family(), each.eps(), each.mu()))
                .limit(1);
        return Stream.of(setup.family().warnings().stream(), corners, rounding).flatMap(Function.identity());
    }
}
