package dev.layerbench.core.march;

import dev.layerbench.core.internal.kernel.BlockSystem;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.Assembly;
import dev.layerbench.core.internal.rows.NodeRows;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.tile.Layout;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the steppers of a method: on the tiled engine if each step has an M-matrix and {@code U_t} at the node alone, and
 * otherwise on the one that pivots, which also takes other conditions than the plain ones, and nonlinearities. A steady problem is a single solve, which does not repay tiling.
 *
 * @param own null for the method's named scheme
 * @param kernel not {@link Kernel#AUTO}
 */
record Engines(Problem problem, Method method, Rows.@Nullable Source own, Kernel kernel) {
    /** A march's steppers, whose tiles match: the plain one, and for extrapolation the refined one. */
    record Team(Layout layout, Stepper plain, @Nullable Stepper refined) {}

    /** One mesh with its times, and its rows unless the kernels assemble them. */
    private record Plan(Mesh mesh, Clock clock, @Nullable Assembly assembly) {}

    Rows.Source rows() {
        return own != null ? own : new NodeRows.Of(method.space().row());
    }

    private boolean mayTile() {
        return !problem.isSteady()
                && !problem.hasNonlinearity()
                && problem.hasPlainConditions()
                && (method.slopes() == 1 || problem.pieces() == 1);
    }

    /** The kernels assemble upwind rows themselves, and those are an M-matrix at every time. */
    private boolean isTiledUpwind() {
        return mayTile() && own == null && method.space() == SpaceScheme.UPWIND;
    }

    /** Returns the bytes that one march keeps. */
    long bytes(long cells) {
        int meshes = !method.extrapolates() ? 1 : method.richardson() ? 3 : 2;
        Rows.Source rows = rows();
        boolean kept =
                !problem.isSteady() && (own != null || rows.isMoving(problem) || Footprint.resamplesSource(problem));
        int extra = (method.time() == TimeScheme.BDF2 ? Footprint.TWO_STEP_DOUBLES : 0)
                + (method.mesh() == null ? Footprint.OWN_MESH_DOUBLES : 0);
        int doubles = problem.hasNonlinearity()
                ? Footprint.ofNewton(problem, own == null && method.space() == SpaceScheme.UPWIND ? 1 : 3)
                : isTiledUpwind()
                        ? Footprint.ofTiledUpwind(problem)
                        : Footprint.ofAssembly(problem) + (kept ? rows.doublesPerNode(problem) : 0);
        return Footprint.bytes(problem, meshes * (doubles + extra) + (meshes > 1 ? 1 : 0), cells);
    }

    /** {@code inherited} is the layout of a march that this one is to be compared with; it is kept if the engine allows. */
    Team start(Mesh mesh, int steps, @Nullable Layout inherited) {
        // The first level of BDF2 comes first, so that its matrix is gone before the others are built.
        Mesh fineMesh = method.richardson() ? mesh.bisected() : mesh;
        int fineSteps = method.richardsonInTime() ? 2 * steps : steps;
        double[] first = firstLevel(mesh, steps);
        double[] fineFirst = method.extrapolates() ? firstLevel(fineMesh, fineSteps) : first;
        Plan plain = plan(mesh, steps);
        Plan fine = method.extrapolates() ? plan(fineMesh, fineSteps) : plain;
        boolean tiled = isTiledUpwind()
                || (mayTile()
                        && (inherited == null || !inherited.isLine())
                        && Stream.of(plain, fine)
                                .distinct()
                                .allMatch(plan -> plan.assembly != null && plan.assembly.givesMMatrix()));
        Layout layout = inherited != null && inherited.isLine() != tiled
                ? inherited
                : tiled
                        ? Layout.of(firstNodes(mesh), problem.hasMovingCoefficients() ? Layout.SHORT : Layout.TALL)
                        : Layout.line(firstNodes(mesh));
        return new Team(
                layout,
                stepper(plain, layout, first),
                method.extrapolates()
                        ? stepper(fine, method.richardson() ? layout.bisected() : layout, fineFirst)
                        : null);
    }

    private static int[] firstNodes(Mesh mesh) {
        return IntStream.rangeClosed(0, mesh.pieces()).map(mesh::firstNode).toArray();
    }

    private Plan plan(Mesh mesh, int steps) {
        Clock clock = Clock.of(problem, method.time(), steps);
        return new Plan(
                mesh,
                clock,
                isTiledUpwind() || problem.hasNonlinearity()
                        ? null
                        : new Assembly(problem, rows(), mesh, clock.time(1), clock.span()));
    }

    /** Returns nothing unless the scheme is BDF2. */
    private double[] firstLevel(Mesh mesh, int steps) {
        if (method.time() != TimeScheme.BDF2 || problem.isSteady()) {
            return new double[0];
        }
        Method euler =
                method.withTime(TimeScheme.BACKWARD_EULER).withRichardson(false).withRichardsonInTime(false);
        March march = new March(new Engines(problem, euler, own, Kernel.SCALAR), mesh, steps, null);
        march.step();
        double[] level = new double[mesh.cells() + 1];
        march.copyTo(level);
        return level;
    }

    private Stepper stepper(Plan plan, Layout layout, double[] firstLevel) {
        Stepper stepper;
        if (problem.hasNonlinearity()) {
            stepper = new NewtonStepper(problem, plan.clock, rows(), plan.mesh, layout, method.slopes());
        } else if (layout.isLine()) {
            stepper = new LineStepper(
                    problem, plan.clock, Objects.requireNonNull(plan.assembly), layout, method.slopes());
        } else {
            boolean vector = kernel == Kernel.VECTOR;
            boolean moving = plan.assembly == null && problem.hasMovingCoefficients();
            Loops loops = moving ? Loops.forMoving(vector) : Loops.forSweeping(vector);
            BlockSystem system = new BlockSystem(layout, !moving);
            TileEquations equations = plan.assembly == null
                    ? new UpwindEquations(problem, plan.mesh, layout, system, loops, plan.clock.span())
                    : new GatheredEquations(plan.assembly, layout, system, loops);
            stepper = new TiledStepper(problem, plan.clock, plan.mesh, layout, system, equations, loops);
        }
        return firstLevel.length == 0 ? stepper : new TwoStep(stepper, layout, firstLevel);
    }
}
