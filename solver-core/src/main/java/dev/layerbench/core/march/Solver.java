package dev.layerbench.core.march;

import dev.layerbench.core.internal.Footprint;
import dev.layerbench.core.internal.Layout;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.stream.IntStream;

/** A problem with a method: finds the layer rates once, and starts marches of any size. Immutable. */
public final class Solver {
    /**
     * A second-order method needs the graded part of a Bakhvalov mesh to last until a layer has fallen to 1/N^2, so it
     * grades with a fifth of each rate instead of a third.
     */
    private static final double SECOND_ORDER_GRADING = 3.0 / 5;

    private final Problem problem;
    private final Method method;
    private final Kernel kernel;
    private final LayerRates rates;

    /** Uses the problem's default method. */
    public Solver(Problem problem) {
        this(problem, Method.defaultFor(problem), Kernel.AUTO);
    }

    /** Uses a given method and kernel. */
    public Solver(Problem problem, Method method, Kernel kernel) {
        this(
                problem,
                method,
                kernel,
                LayerRates.of(problem, method.rates())
                        .times(method.richardson() && method.mesh() == MeshKind.BAKHVALOV ? SECOND_ORDER_GRADING : 1));
    }

    private Solver(Problem problem, Method method, Kernel kernel, LayerRates rates) {
        this.problem = problem;
        this.method = method;
        this.kernel = kernel;
        this.rates = rates;
    }

    /** Returns this solver on another kernel. */
    public Solver withKernel(Kernel other) {
        return new Solver(problem, method, other, rates);
    }

    /** Returns a solver for another problem on this one's meshes. It must have the same domain and breaks. */
    public Solver withProblem(Problem other) {
        if (other.pieces() != problem.pieces()
                || IntStream.range(0, other.pieces())
                        .anyMatch(piece ->
                                other.start(piece) != problem.start(piece) || other.end(piece) != problem.end(piece))) {
            throw new IllegalArgumentException("the other problem must have the same domain and breaks");
        }
        return new Solver(other, method, kernel, rates);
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
        Footprint.require(Footprint.bytes(problem, method, cells), cells);
        Mesh mesh = Mesh.of(method.mesh(), rates, cells);
        Layout layout = Layout.of(
                problem.pieces(),
                cells / problem.pieces(),
                problem.hasMovingCoefficients() ? Layout.SHORT : Layout.TALL);
        return new March(problem, method, kernel.resolve((double) cells * Math.max(steps, 1)), mesh, layout, steps);
    }

    /** Returns the matrix of the first step, as the march assembles it. */
    public StepMatrix stepMatrix(int cells, int steps) {
        March.requireSteps(steps);
        return StepMatrix.of(
                problem,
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
