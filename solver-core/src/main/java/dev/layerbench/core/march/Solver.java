package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.NodeRows;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.OwnScheme;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Objects;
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
    private final Rows.@Nullable Source row;
    private final Kernel kernel;
    private final @Nullable MeshRule meshes;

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
        this(problem, method, null, kernel, builtIn(problem, method, paperClass));
    }

    private Solver(
            Problem problem, Method method, Rows.@Nullable Source row, Kernel kernel, @Nullable MeshRule meshes) {
        this.problem = problem;
        this.method = method;
        this.row = row;
        this.kernel = kernel;
        this.meshes = meshes;
    }

    private static @Nullable MeshRule builtIn(Problem problem, Method method, @Nullable PaperClass paperClass) {
        MeshKind kind = method.mesh();
        if (kind == null) {
            return null;
        }
        LayerRates rates = LayerRates.of(Linearisation.of(problem), Objects.requireNonNull(method.rates()), paperClass)
                .times(method.richardson() && kind == MeshKind.BAKHVALOV ? SECOND_ORDER_GRADING : 1);
        return (any, cells) -> Mesh.of(kind, rates, cells);
    }

    /** Returns this solver on another kernel. */
    public Solver withKernel(Kernel other) {
        return new Solver(problem, method, row, other, meshes);
    }

    /** Returns this solver on meshes of the user's own. */
    public Solver withMesh(MeshRule rule) {
        return new Solver(problem, method.withOwnMesh(rule.description()), row, kernel, rule);
    }

    /** Returns this solver with a row of the user's own, in place of the method's scheme in space. */
    public Solver withRow(Row own) {
        return withScheme(own);
    }

    /** The same for either kind of {@link OwnScheme}. */
    public Solver withScheme(OwnScheme own) {
        if (!(own instanceof Row || own instanceof Rows.Source)) {
            throw new IllegalArgumentException("a scheme of the user's own must implement Row");
        }
        Rows.Source source = own instanceof Row each ? new NodeRows.Of(each) : (Rows.Source) own;
        return new Solver(problem, method.withOwnRow(own.description()), source, kernel, meshes);
    }

    /** Returns a solver for another problem on this one's meshes. It must have the same domain and breaks. */
    public Solver withProblem(Problem other) {
        if (other.pieces() != problem.pieces()
                || IntStream.range(0, other.pieces())
                        .anyMatch(piece ->
                                other.start(piece) != problem.start(piece) || other.end(piece) != problem.end(piece))) {
            throw new IllegalArgumentException("the other problem must have the same domain and breaks");
        }
        return new Solver(other, method, row, kernel, meshes);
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
        if (method.mesh() != null) {
            Mesh.requireCells(cells, problem.pieces());
        }
        if (!problem.isSteady()) {
            March.requireSteps(steps);
            Delay.requireWhole(problem, steps);
        }
        Footprint.require(bytes(cells), cells);
        return new March(engines(kernel.resolve((double) cells * Math.max(steps, 1))), mesh(cells), steps, null);
    }

    /** Returns about how much of the heap a march takes. */
    public long bytes(int cells) {
        return engines(kernel).bytes(cells);
    }

    private Engines engines(Kernel chosen) {
        if (method.ownRow() != null && row == null) {
            throw new IllegalStateException("the method has a row of the user's own; supply it through withRow");
        }
        return new Engines(problem, method, row, chosen);
    }

    private Mesh mesh(int cells) {
        if (meshes == null) {
            throw new IllegalStateException("the method has a mesh of the user's own; supply it through withMesh");
        }
        Mesh mesh = meshes.of(problem, cells);
        if (mesh.cells() != cells || mesh.pieces() != problem.pieces()) {
            throw new IllegalArgumentException("the mesh has " + mesh.cells() + " cells in " + mesh.pieces()
                    + " pieces; it must have " + cells + " in " + problem.pieces());
        }
        return mesh;
    }

    /** Returns the matrix of the first step, as the march assembles it. */
    public StepMatrix stepMatrix(int cells, int steps) {
        March.requireSteps(steps);
        if (problem.hasNonlinearity()) {
            throw new IllegalArgumentException("the matrix of a problem with a nonlinearity depends on its solution");
        }
        TimeScheme first = method.time() == TimeScheme.BDF2 ? TimeScheme.BACKWARD_EULER : method.time();
        return StepMatrix.of(problem, engines(kernel).rows(), mesh(cells), Clock.of(problem, first, steps));
    }

    /** Returns a march that has reached the final time. */
    public March solve(int cells, int steps) {
        March march = march(cells, steps);
        march.run();
        return march;
    }
}
