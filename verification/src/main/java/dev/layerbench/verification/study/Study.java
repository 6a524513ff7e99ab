package dev.layerbench.verification.study;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.internal.sweep.Ladder;
import dev.layerbench.verification.internal.sweep.ReferenceSolve;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.SingleSolve;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to study and how: a family, a grid, a method, and the means. Immutable; each {@code with} method returns a copy.
 *
 * <p>Whatever is not chosen has its default: all decades, every core, and the paper's method if the whole grid is in
 * the paper's class, otherwise the Bakhvalov mesh with {@code roots}. Results never depend on the thread count.
 */
public final class Study {
    /** The most threads that can be asked for. */
    public static final int MAX_THREADS = 1024;

    private final ProblemFamily family;
    private Grid grid = Grid.DECADES;
    private @Nullable MeshKind mesh;
    private @Nullable Rates rates;
    private TimeScheme time = TimeScheme.CRANK_NICOLSON;
    private boolean richardson;
    private @Nullable Estimator estimator;
    private @Nullable Norm norm;
    private @Nullable Regime regime;
    private @Nullable String assumption;
    private Kernel kernel = Kernel.AUTO;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = Progress.NONE;

    private Study(ProblemFamily family) {
        this.family = family;
    }

    /** Starts a study with every default. */
    public static Study of(ProblemFamily family) {
        return new Study(family);
    }

    private Study copy(ProblemFamily other, Consumer<Study> change) {
        Study copy = new Study(other);
        copy.grid = grid;
        copy.mesh = mesh;
        copy.rates = rates;
        copy.time = time;
        copy.richardson = richardson;
        copy.estimator = estimator;
        copy.norm = norm;
        copy.regime = regime;
        copy.assumption = assumption;
        copy.kernel = kernel;
        copy.threads = threads;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Studies another family in the same way. */
    public Study withFamily(ProblemFamily value) {
        return copy(value, study -> {});
    }

    /** Sets the parameters to sweep. */
    public Study withGrid(Grid value) {
        return copy(family, study -> study.grid = value);
    }

    /** Sets the mesh. The Bakhvalov mesh takes the rates {@code roots} unless others are set. */
    public Study withMesh(MeshKind value) {
        return copy(family, study -> study.mesh = value);
    }

    /** Sets the layer rates. */
    public Study withRates(Rates value) {
        return copy(family, study -> study.rates = value);
    }

    /** Sets the time scheme. */
    public Study withTime(TimeScheme value) {
        return copy(family, study -> study.time = value);
    }

    /** Turns extrapolation in space on or off. */
    public Study withRichardson(boolean value) {
        return copy(family, study -> study.richardson = value);
    }

    /** Sets what errors are measured against. */
    public Study withEstimator(Estimator value) {
        return copy(family, study -> study.estimator = value);
    }

    /** Sets where errors are measured, in place of what the problem's file says. */
    public Study withNorm(Norm value) {
        return copy(family, study -> study.norm = value);
    }

    /** Keeps only the cells in one of the paper's cases. The whole grid must be in its class. */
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

    /** Returns the family. */
    public ProblemFamily family() {
        return family;
    }

    /** Returns the grid. */
    public Grid grid() {
        return grid;
    }

    /** Returns the estimator, if one was set. */
    public Optional<Estimator> estimator() {
        return Optional.ofNullable(estimator);
    }

    /** Returns the norm that was set, or else that of the problem's file, or else the one at the nodes. */
    public Norm norm() {
        return norm != null ? norm : Insight.into(family).claimsEverywhere() ? Norm.EVERYWHERE : Norm.NODES;
    }

    /** Returns the case, if one was set. */
    public Optional<Regime> regime() {
        return Optional.ofNullable(regime);
    }

    /** Returns the assumption, if one was set. */
    public Optional<String> assumption() {
        return Optional.ofNullable(assumption);
    }

    /** Returns the kernel asked for. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns the bound on threads. */
    public int threads() {
        return threads;
    }

    /** Returns who hears of progress. */
    public Progress progress() {
        return progress;
    }

    /** Returns the method, with its defaults filled in for a family inside or outside the paper's class. */
    public Method method(boolean inPaperClass) {
        Method standard = inPaperClass && mesh != MeshKind.BAKHVALOV ? Method.PAPER : Method.GENERAL;
        return new Method(
                mesh != null ? mesh : standard.mesh(), rates != null ? rates : standard.rates(), time, richardson);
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
        return Ladder.table(Setup.of(this), part, ladder);
    }

    /** Returns five values of N that suit the problem's pieces, doubling from about 64. */
    public List<Integer> defaultCells() {
        int base = Sizes.baseCells(family.at(grid.eps().get(0), grid.mu().get(0)));
        return IntStream.range(0, 5).mapToObj(rung -> base << rung).toList();
    }

    /**
     * Solves for the grid's one pair of parameters.
     *
     * @param times which levels to keep
     * @param withSurface whether to record the solution and its error over x and t, which may take a finer march too
     */
    public Solution solve(Rung size, Times times, boolean withSurface) {
        return new SingleSolve(new Sweep(Setup.of(this)), size).run(times, withSurface);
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
        return new ReferenceSolve(Setup.of(this)).run(tolerance, points, times::among);
    }
}
