package dev.layerbench.verification.study;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Stabilisation;
import dev.layerbench.core.march.TimeMesh;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.scheme.Scheme;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Candidate;
import dev.layerbench.verification.internal.experiment.Deadline;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.solve.ReferenceSolve;
import dev.layerbench.verification.internal.solve.SingleSolve;
import dev.layerbench.verification.internal.table.StudyTable;
import dev.layerbench.verification.problem.ProblemFamily;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What to study and how: a family, a grid, a method, and the means. Immutable; each {@code with} method returns a copy.
 *
 * <p>Whatever is not chosen has its default: all decades, every core, and the method of the problem's file. Where that says
 * nothing, it is the paper's method if the whole grid is in the paper's class, otherwise the Bakhvalov mesh with {@code roots}.
 * Results never depend on the thread count.
 */
public final class Study implements Setup {
    /** The most threads that can be asked for. */
    public static final int MAX_THREADS = 1024;

    private final ProblemFamily family;
    private Grid grid = Grid.DECADES;
    private ChosenMethod chosen = new ChosenMethod();
    private @Nullable OutsideSolver solver;
    private Measure measure = Measure.UNSTATED;
    private @Nullable Regime regime;
    private @Nullable String assumption;
    private Kernel kernel = Kernel.AUTO;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = Progress.NONE;
    private Set<Extra> extras = Set.of();
    private List<Integer> cells = List.of();

    private Study(ProblemFamily family) {
        this.family = family;
    }

    /** Starts a study with every default. */
    public static Study of(ProblemFamily family) {
        return new Study(family);
    }

    /** Starts a study of a solver that answers with its own error, and so needs no problem. M varies if the claim or the ladder has it. */
    public static Study ofSolver(OutsideSolver solver) {
        return new Study(new Unstated(solver.usesMu(), false)).withSolver(solver);
    }

    private Study copy(ProblemFamily other, Consumer<Study> change) {
        Study copy = new Study(other);
        copy.grid = grid;
        copy.chosen = chosen.copy();
        copy.solver = solver;
        copy.measure = measure;
        copy.regime = regime;
        copy.assumption = assumption;
        copy.kernel = kernel;
        copy.threads = threads;
        copy.progress = progress;
        copy.extras = extras;
        copy.cells = cells;
        change.accept(copy);
        return copy;
    }

    /** Studies another family in the same way. */
    @Override
    public Study withFamily(ProblemFamily value) {
        return copy(value, study -> {});
    }

    /** Sets the parameters to sweep. */
    public Study withGrid(Grid value) {
        return copy(family, study -> study.grid = value);
    }

    /** Sets the mesh. The Bakhvalov mesh takes the rates {@code roots} unless others are set. */
    public Study withMesh(MeshKind value) {
        return copy(family, study -> {
            study.chosen.mesh = value;
            study.chosen.meshRule = null;
        });
    }

    /** Sets the layer rates. */
    public Study withRates(Rates value) {
        return copy(family, study -> study.chosen.rates = value);
    }

    /** Sets the time scheme. */
    public Study withTime(TimeScheme value) {
        return choosing(method -> method.withTime(value));
    }

    private Study choosing(Function<Method, Method> choice) {
        return copy(family, study -> study.chosen.scheme = chosen.scheme.andThen(choice));
    }

    /** Sets a mesh of the user's own, as a function of {@code (eps, mu)}. */
    public Study withMeshRule(BiFunction<Double, Double, MeshRule> value) {
        return copy(family, study -> study.chosen.meshRule = value);
    }

    /** Sets time levels of the user's own, as a function of {@code (eps, mu)}. */
    public Study withTimeMesh(BiFunction<Double, Double, TimeMesh> value) {
        return copy(family, study -> study.chosen.timeMesh = value);
    }

    /** Sets a difference scheme. */
    public Study withSpace(SpaceScheme value) {
        return withScheme(value);
    }

    /** Sets the scheme in space, of either kind. */
    public Study withScheme(Scheme value) {
        Study study = choosing(method -> method.withScheme(value));
        study.chosen.row = null;
        return study;
    }

    /** Sets a row of the user's own, as a function of {@code (eps, mu)}. */
    public Study withRow(BiFunction<Double, Double, Row> value) {
        return copy(family, study -> study.chosen.row = value);
    }

    /** Sets the degree of the elements, from 1 to 4. */
    public Study withDegree(int value) {
        return choosing(method -> method.withDegree(value));
    }

    /** Sets their quadrature: a number of Gauss points from the degree to 10, or {@code lobatto}. */
    public Study withQuadrature(String value) {
        return choosing(method -> method.withQuadrature(value));
    }

    /** Sets the weight of streamline diffusion, as a function of {@code (eps, mu)}. */
    public Study withDelta(BiFunction<Double, Double, Stabilisation> value) {
        return copy(family, study -> study.chosen.delta = value);
    }

    /** Sets the order of the one-sided slopes at a break: 1 or 2. */
    public Study withSlopes(int order) {
        return choosing(method -> method.withSlopes(order));
    }

    /** Turns extrapolation in time on or off. */
    public Study withRichardsonInTime(boolean value) {
        return choosing(method -> method.withRichardsonInTime(value));
    }

    /** Turns extrapolation in space on or off. */
    public Study withRichardson(boolean value) {
        return choosing(method -> method.withRichardson(value));
    }

    /** Makes an outside solver the candidate, in place of any mesh and scheme. */
    public Study withSolver(OutsideSolver value) {
        return copy(family, study -> study.solver = value);
    }

    /** Returns the outside solver, if one was set. */
    @Override
    public Optional<OutsideSolver> solver() {
        return Optional.ofNullable(solver);
    }

    /** Sets what errors are measured against. */
    public Study withEstimator(Estimator value) {
        return withMeasure(Measure.UNSTATED.withAgainst(value.toString()));
    }

    /** Sets where errors are measured, in place of what the problem's file says. */
    public Study withNorm(Norm value) {
        return withMeasure(Measure.UNSTATED.withNorm(value.toString()));
    }

    /** Sets each key that a measure states, in place of what was set before and of what the problem's file says. */
    public Study withMeasure(Measure value) {
        return copy(family, study -> study.measure = value.or(measure));
    }

    /** Keeps only the pairs of eps and mu in one of the paper's cases. The whole grid must be in its class. */
    public Study withRegime(Regime value) {
        return copy(family, study -> study.regime = value);
    }

    /**
     * Sets where the claim applies, such as {@code eps <= 1/N}, in place of what the problem's file says; blank text assumes
     * nothing. Other samples do not count in a verdict, and a table leaves them empty if the method fails there.
     */
    public Study withAssumption(String condition) {
        return copy(family, study -> study.assumption = condition);
    }

    /** Sets the kernel. */
    public Study withKernel(Kernel value) {
        return copy(family, study -> study.kernel = value);
    }

    /** Bounds the threads. Fewer are used if the heap cannot hold a march for each. */
    public Study withThreads(int value) {
        if (value < 1 || value > MAX_THREADS) {
            throw new IllegalArgumentException("threads is " + value + "; it must be from 1 to " + MAX_THREADS);
        }
        return copy(family, study -> study.threads = value);
    }

    /** Sets who hears of progress. */
    public Study withProgress(Progress value) {
        return copy(family, study -> study.progress = value);
    }

    /** Sets what a table holds besides its errors. */
    public Study withExtras(Set<Extra> value) {
        return copy(family, study -> study.extras = Set.copyOf(value));
    }

    /** Makes a table show half of what the error changes across one cell, or its integral norm there, at the final time. Give one cell, from 0, or one for each N. */
    public Study withCells(List<Integer> value) {
        return copy(family, study -> study.cells = List.copyOf(value));
    }

    /** Returns the family. */
    @Override
    public ProblemFamily family() {
        return family;
    }

    /** Returns the grid. */
    @Override
    public Grid grid() {
        return grid;
    }

    /** Returns what was set of the measure, and what the file's {@code [error]} table adds. */
    @Override
    public Measure measure() {
        return measure.or(Insight.into(family).measure());
    }

    /** Returns the estimator, if one was set, here or in the problem's file. */
    public Optional<Estimator> estimator() {
        return measure().against().map(Estimator::of);
    }

    /** Returns the norm that was set, or else that of the problem's file, or else the one at the nodes. */
    public Norm norm() {
        return Norm.of(Setup.wholeMeasure(this));
    }

    /** Returns the case, if one was set. */
    @Override
    public Optional<Regime> regime() {
        return Optional.ofNullable(regime);
    }

    /** Returns the assumption, if one was set. */
    @Override
    public Optional<String> assumption() {
        return Optional.ofNullable(assumption);
    }

    /** Returns the kernel asked for. */
    @Override
    public Kernel kernel() {
        return kernel;
    }

    /** Returns the bound on threads. */
    @Override
    public int threads() {
        return threads;
    }

    /** Returns who hears of progress. */
    @Override
    public Progress progress() {
        return progress;
    }

    /** Returns the method, with its defaults filled in for a family inside or outside the paper's class. */
    public Method method(boolean inPaperClass) {
        return method(inPaperClass && chosen.mesh != MeshKind.BAKHVALOV ? Method.PAPER : Method.GENERAL);
    }

    /** The same for a family that is like a given problem, whose Caputo derivative takes the L1 scheme. */
    @Override
    public Method method(boolean inPaperClass, Problem sample) {
        return sample.has(Argument.Kind.CAPUTO) ? method(Method.defaultFor(sample)) : method(inPaperClass);
    }

    private Method method(Method standard) {
        return chosen.applyTo(Insight.into(family).method().applyTo(standard), standard, family, grid);
    }

    /** Returns the user's own mesh, if one was set. */
    @Override
    public Optional<BiFunction<Double, Double, MeshRule>> meshRule() {
        return Optional.ofNullable(chosen.meshRule);
    }

    /** Returns the user's own time levels, if they were set. */
    @Override
    public Optional<BiFunction<Double, Double, TimeMesh>> timeMesh() {
        return Optional.ofNullable(chosen.timeMesh);
    }

    /** Returns the weight of streamline diffusion, if one was set. */
    @Override
    public Optional<BiFunction<Double, Double, Stabilisation>> delta() {
        return Optional.ofNullable(chosen.delta);
    }

    /** Returns the user's own row, if one was set. */
    @Override
    public Optional<BiFunction<Double, Double, Row>> row() {
        return Optional.ofNullable(chosen.row);
    }

    /**
     * Measures the errors. Unless an estimator is set, that is against the exact solution if there is one, and otherwise by double mesh.
     *
     * @throws IllegalArgumentException before any march, if a size is out of range or the job too large
     */
    public ErrorTable table(List<Rung> ladder) {
        return table(ladder, ErrorPart.WHOLE);
    }

    /** The same for one part of the errors. */
    public ErrorTable table(List<Rung> ladder, ErrorPart part) {
        return StudyTable.of(this, part, ladder, cells, Deadline.NONE, extras);
    }

    /** The same within a time. Entries that it does not reach are NaN. */
    public ErrorTable table(List<Rung> ladder, ErrorPart part, Duration budget) {
        return StudyTable.of(this, part, ladder, cells, Deadline.in(budget.toNanos() / 1e9), extras);
    }

    /** Returns five values of N that suit the mesh, doubling from about 64; in two dimensions, from about 16. */
    public List<Integer> defaultCells() {
        return Candidate.defaultCells(this);
    }

    /**
     * Solves for the grid's one pair of parameters.
     *
     * @param times which levels to keep
     * @param withSurface whether to record the solution and its error over x and t, which may take a finer march too
     */
    public Solution solve(Rung size, Times times, boolean withSurface) {
        return SingleSolve.run(new Instances(this), size, times, withSurface);
    }

    /**
     * Finds the true solution for the grid's one pair of parameters, with the reference solver. Whether the tolerance
     * was reached is in the result's {@link Solution#reference}.
     *
     * @param tolerance relative to the largest |u|
     * @param points formulas such as {@code 1 - eps}; if there are none, points that show every layer
     * @param times any from 0 to T; {@link Times#ALL} is 0 and the end of each slab
     */
    public Solution solve(double tolerance, List<String> points, Times times) {
        return new ReferenceSolve(this).run(tolerance, points, times::among);
    }
}
