package dev.layerbench.core.march;

import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in two dimensions with a method: starts marches of any size, on the product of a mesh in x and one in y. Immutable.
 *
 * <p>A five-point M-matrix is solved by multigrid. Any other takes a sparse direct solver, which the module verification supplies.
 */
public final class PlaneSolver {
    /** The most cells in each direction. */
    public static final int MAX_CELLS = 1 << 14;

    private final PlaneProblem problem;
    private final Method method;
    private final Kernel kernel;

    /** In x and in y; empty until meshes of the user's own are supplied. */
    private final List<MeshRule> meshes;

    private final @Nullable TimeMesh times;

    /** Uses {@link Method#GENERAL}. */
    public PlaneSolver(PlaneProblem problem) {
        this(problem, Method.GENERAL, Kernel.AUTO);
    }

    /**
     * Uses a given method and kernel. A built-in mesh follows the layers at each side.
     *
     * @throws IllegalArgumentException if the method is not one for two dimensions, or not for this problem
     */
    public PlaneSolver(PlaneProblem problem, Method method, Kernel kernel) {
        this(problem, PlaneMethods.suited(problem, method), kernel, PlaneMeshes.of(problem, method), null);
    }

    private PlaneSolver(
            PlaneProblem problem, Method method, Kernel kernel, List<MeshRule> meshes, @Nullable TimeMesh times) {
        this.problem = problem;
        this.method = method;
        this.kernel = kernel;
        this.meshes = meshes;
        this.times = times;
    }

    /** Returns this solver on another kernel. */
    public PlaneSolver withKernel(Kernel other) {
        return new PlaneSolver(problem, method, other, meshes, times);
    }

    /** Returns this solver on meshes of the user's own. The rule is given {@link PlaneProblem#alongX}, and its {@link MeshRule#inY} is given {@link PlaneProblem#alongY}. */
    public PlaneSolver withMesh(MeshRule rule) {
        return new PlaneSolver(
                problem, method.withOwnMesh(rule.description()), kernel, List.of(rule, rule.inY()), times);
    }

    /** Returns this solver with time levels of the user's own. */
    public PlaneSolver withTimeMesh(TimeMesh levels) {
        return new PlaneSolver(problem, method.withOwnTimeMesh(levels.description()), kernel, meshes, levels);
    }

    /** Returns a solver for another problem on this one's meshes. It must have the same rectangle. */
    public PlaneSolver withProblem(PlaneProblem other) {
        if (Stream.of(Side.values()).anyMatch(side -> other.position(side) != problem.position(side))) {
            throw new IllegalArgumentException("the other problem must have the same rectangle");
        }
        return new PlaneSolver(other, PlaneMethods.suited(other, method), kernel, meshes, times);
    }

    /** Returns the method in use. */
    public Method method() {
        return method;
    }

    /** Returns about how much of the heap a march takes, but for the factors of the direct solver. */
    public long bytes(int cells) {
        return PlaneMarch.bytes(problem, method, cells);
    }

    /**
     * Returns a march at level 0, with N cells in each direction. A steady problem ignores {@code steps}, and its level 0 is its solution.
     *
     * @throws IllegalArgumentException if a size is out of range, or the march cannot fit in the heap
     * @throws ArithmeticException if a term has a value that the method cannot work with, or a solve does not converge
     */
    public PlaneMarch march(int cells, int steps) {
        PlaneMarch.requireRoom(problem, method, cells);
        if (meshes.isEmpty()) {
            throw new IllegalStateException("the method has a mesh of the user's own; supply it through withMesh");
        }
        Clock clock = clock(steps);
        return new PlaneMarch(
                problem, method, kernel, mesh(0, problem.alongX(), cells), mesh(1, problem.alongY(), cells), clock);
    }

    /** Returns the time of each level of a march with so many steps. */
    public double[] times(int steps) {
        return clock(steps).times();
    }

    private Clock clock(int steps) {
        return Solver.clock(problem.alongX(), method, times, steps);
    }

    private Mesh mesh(int direction, Problem along, int cells) {
        Mesh mesh = meshes.get(direction).of(along, cells);
        if (mesh.cells() != cells) {
            throw new IllegalArgumentException("the mesh has " + mesh.cells() + " cells; it must have " + cells);
        }
        return mesh;
    }

    /** Returns a march that has reached the final time. */
    public PlaneMarch solve(int cells, int steps) {
        PlaneMarch march = march(cells, steps);
        march.run();
        return march;
    }
}
