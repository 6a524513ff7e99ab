package dev.layerbench.core.march;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.scheme.Scheme;
import dev.layerbench.core.internal.scheme.Upwind;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem with a method: finds the layer rates once, and starts marches of any size. Immutable. */
public final class Solver {
    /**
     * A second-order method needs the graded part of a Bakhvalov mesh to last until a layer has fallen to 1/N^2, so it
     * grades with a fifth of each rate instead of a third.
     */
    private static final double SECOND_ORDER_GRADING = 3.0 / 5;

    private final Problem problem;
    private final Method method;
    private final Scheme scheme;
    private final Kernel kernel;
    private final LayerRates rates;

    /** Uses the problem's default method. */
    public Solver(Problem problem) {
        this(problem, PaperClass.of(problem).orElse(null));
    }

    private Solver(Problem problem, @Nullable PaperClass paperClass) {
        this(problem, paperClass == null ? Method.GENERAL : Method.PAPER, Kernel.AUTO, paperClass);
    }

    /** Uses a given method and kernel. */
    public Solver(Problem problem, Method method, Kernel kernel) {
        this(problem, method, kernel, null);
    }

    /** The same, and spares the search for the problem's {@link PaperClass} if the caller has found it already. */
    public Solver(Problem problem, Method method, Kernel kernel, @Nullable PaperClass paperClass) {
        this(
                problem,
                method,
                Upwind.INSTANCE,
                kernel,
                LayerRates.of(problem, method.rates(), paperClass)
                        .times(method.richardson() && method.mesh() == MeshKind.BAKHVALOV ? SECOND_ORDER_GRADING : 1));
    }

    private Solver(Problem problem, Method method, Scheme scheme, Kernel kernel, LayerRates rates) {
        this.problem = problem;
        this.method = method;
        this.scheme = scheme;
        this.kernel = kernel;
        this.rates = rates;
    }

    /** Returns this solver on another kernel. */
    public Solver withKernel(Kernel other) {
        return new Solver(problem, method, scheme, other, rates);
    }

    Solver withScheme(Scheme other) {
        return new Solver(problem, method, other, kernel, rates);
    }

    /** Returns a solver for another problem on this one's meshes. It must have the same domain and breaks. */
    public Solver withProblem(Problem other) {
        if (other.pieces() != problem.pieces()
                || IntStream.range(0, other.pieces())
                        .anyMatch(piece ->
                                other.start(piece) != problem.start(piece) || other.end(piece) != problem.end(piece))) {
            throw new IllegalArgumentException("the other problem must have the same domain and breaks");
        }
        return new Solver(other, method, scheme, kernel, rates);
    }

    /** Returns the method in use. */
    public Method method() {
        return method;
    }

    /**
     * Returns a march at level 0. A steady problem ignores {@code steps}, and its level 0 is its solution.
     *
     * @throws IllegalArgumentException if a size is out of range, the march cannot fit in the heap, or a term has a
     *     value that the method cannot work with
     */
    public March march(int cells, int steps) {
        Mesh.requireCells(cells, problem.pieces());
        if (!problem.isSteady()) {
            March.requireSteps(steps);
        }
        Footprint.require(Footprint.bytes(problem, method.richardson(), cells), cells);
        Mesh mesh = Mesh.of(method.mesh(), rates, cells);
        Layout layout = Layout.of(
                problem.pieces(),
                cells / problem.pieces(),
                problem.hasMovingCoefficients() ? Layout.SHORT : Layout.TALL);
        return new March(
                problem, method, scheme, kernel.resolve((double) cells * Math.max(steps, 1)), mesh, layout, steps);
    }

    /** Returns the matrix of the first step, as the march assembles it. */
    public StepMatrix stepMatrix(int cells, int steps) {
        March.requireSteps(steps);
        return StepMatrix.of(
                problem,
                scheme,
                Mesh.of(method.mesh(), rates, cells),
                method.time().implicitness() * problem.endTime() / steps);
    }

    /** Returns a march that has reached the final time. */
    public March solve(int cells, int steps) {
        March march = march(cells, steps);
        march.run();
        return march;
    }
}
