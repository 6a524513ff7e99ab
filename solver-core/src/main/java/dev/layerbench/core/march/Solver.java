package dev.layerbench.core.march;

import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.internal.field.Domain;
import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.rows.NodeRows;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.time.Clock;
import dev.layerbench.core.internal.time.TimeRule;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.OwnScheme;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A problem with a method: finds the layer rates once, and starts marches of any size. Immutable. */
public final class Solver {
    /**
     * A second-order method needs the graded part of a Bakhvalov mesh to last until a layer has fallen to 1/N^2, so it
     * grades with a fifth of each rate instead of a third.
     */
    private static final double SECOND_ORDER_GRADING = 3.0 / 5;

    private final Engines engines;
    private final Problem problem;
    private final Method method;
    private final Meshes meshes;

    /** The meshes in space, by a rule or by a monitor, and those in time. */
    private record Meshes(
            @Nullable MeshRule rule,
            @Nullable Monitor monitor,
            @Nullable Equidistribution adapted,
            @Nullable TimeMesh times) {
        /** A monitor's meshes belong to one problem and scheme. */
        Meshes on(Engines engines) {
            return monitor == null
                    ? this
                    : new Meshes(
                            null,
                            monitor,
                            new Equidistribution(
                                    engines.with(
                                            engines.problem(),
                                            engines.method()
                                                    .withRichardson(false)
                                                    .withRichardsonInTime(false),
                                            Kernel.SCALAR),
                                    monitor),
                            times);
        }
    }

    /** Uses the problem's default method. */
    public Solver(Problem problem) {
        this(problem, PaperClass.of(problem).orElse(null));
    }

    private Solver(Problem problem, @Nullable PaperClass paperClass) {
        this(
                problem,
                paperClass == null
                        ? Method.GENERAL.withTime(Method.GENERAL.time().orL1(problem))
                        : Method.PAPER,
                Kernel.AUTO,
                paperClass);
    }

    /** Uses a given method and kernel. */
    public Solver(Problem problem, Method method, Kernel kernel) {
        this(problem, method, kernel, null);
    }

    /** The same, and spares the search for the problem's {@link PaperClass} if the caller has found it already. */
    public Solver(Problem problem, Method method, Kernel kernel, @Nullable PaperClass paperClass) {
        this(
                new Engines(sound(problem, method), method, null, null, kernel, false),
                new Meshes(builtIn(problem, method, paperClass), null, null, null));
    }

    private Solver(Engines engines, Meshes meshes) {
        this.engines = engines;
        this.meshes = meshes;
        problem = engines.problem();
        method = engines.method();
    }

    private static Problem sound(Problem problem, Method method) {
        Equations.requireSound(problem);
        if (method.time().orL1(problem) != method.time()) {
            throw new IllegalArgumentException("a Caputo derivative takes the time scheme l1, not " + method.time());
        }
        return problem;
    }

    private static @Nullable MeshRule builtIn(Problem problem, Method method, @Nullable PaperClass paperClass) {
        MeshKind kind = method.mesh();
        if (kind == null) {
            return null;
        }
        LayerRates rates = LayerRates.of(Linearisation.of(problem), Objects.requireNonNull(method.rates()), paperClass)
                .times(method.richardson() && kind == MeshKind.BAKHVALOV ? SECOND_ORDER_GRADING : 1);
        Optional<String> missed = rates.missedLayers().filter(any -> kind != MeshKind.UNIFORM);
        return (any, cells) -> {
            if (missed.isPresent()) {
                throw new IllegalArgumentException(missed.get());
            }
            return Mesh.of(kind, rates, cells);
        };
    }

    private Engines engines(Problem other, Method changed, Rows.@Nullable Source row) {
        return new Engines(other, changed, row, engines.delta(), engines.kernel(), engines.fullHistory());
    }

    /** Returns this solver on another kernel. */
    public Solver withKernel(Kernel other) {
        return new Solver(engines.with(problem, method, other), meshes);
    }

    /** Returns this solver on meshes of the user's own. */
    public Solver withMesh(MeshRule rule) {
        return new Solver(
                engines(problem, method.withOwnMesh(rule.description()), engines.own()),
                new Meshes(rule, null, null, meshes.times));
    }

    /** Returns this solver on the meshes that equidistribute a monitor of their own solution. The problem must be one steady equation without breaks. */
    public Solver withMonitor(Monitor monitor) {
        Engines changed = engines(problem, method.withOwnMesh(monitor.description()), engines.own());
        return new Solver(changed, new Meshes(null, monitor, null, meshes.times).on(changed));
    }

    /** Returns this solver with time levels of the user's own. A steady problem ignores them, and a delay needs even steps. */
    public Solver withTimeMesh(TimeMesh times) {
        if (problem.delay() > 0) {
            throw new IllegalArgumentException(
                    "a delay must be a whole number of even steps, so it takes no time mesh");
        }
        return new Solver(
                engines(problem, method.withOwnTimeMesh(times.description()), engines.own()),
                new Meshes(meshes.rule, meshes.monitor, meshes.adapted, times));
    }

    /** Returns this solver with a Caputo derivative summed over every step, at a cost of M^2. The default is a fast sum that agrees with it to 1e-10. */
    public Solver withPlainHistory() {
        return new Solver(new Engines(problem, method, engines.own(), engines.delta(), engines.kernel(), true), meshes);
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
        Engines changed = engines(
                problem,
                method.withOwnRow(own.description()),
                own instanceof Row each ? new NodeRows.Of(each) : (Rows.Source) own);
        return new Solver(changed, meshes.on(changed));
    }

    /** Returns this solver with the weight that streamline diffusion needs. Any other scheme ignores it. */
    public Solver withDelta(Stabilisation delta) {
        Engines changed = new Engines(
                problem,
                method.withDelta(delta.description()),
                engines.own(),
                delta,
                engines.kernel(),
                engines.fullHistory());
        return new Solver(changed, meshes.on(changed));
    }

    /** Returns a solver for another problem on this one's meshes. It must have the same domain and breaks. */
    public Solver withProblem(Problem other) {
        if (!Arrays.equals(Domain.ends(other), Domain.ends(problem))) {
            throw new IllegalArgumentException("the other problem must have the same domain and breaks");
        }
        return new Solver(engines(sound(other, method), method, engines.own()), meshes);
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
        Clock clock = clock(steps);
        Delay.requireWhole(problem, clock.steps());
        Footprint.require(bytes(cells), cells);
        return new March(
                withKernel(engines.kernel().resolve((double) cells * Math.max(steps, 1)))
                        .ready(),
                mesh(cells),
                clock,
                null);
    }

    /** Returns about how much of the heap a march takes, but for the levels that a delay or a Caputo derivative keeps. */
    public long bytes(int cells) {
        return ready().bytes(cells);
    }

    private Engines ready() {
        if (method.ownRow() != null && engines.own() == null) {
            throw new IllegalStateException("the method has a row of the user's own; supply it through withRow");
        }
        return engines;
    }

    /** Returns the time of each level of a march with so many steps. */
    public double[] times(int steps) {
        return clock(steps).times();
    }

    private Clock clock(int steps) {
        return clock(problem, method, meshes.times, steps);
    }

    static Clock clock(Problem problem, Method method, @Nullable TimeMesh times, int steps) {
        if (problem.isSteady()) {
            return Clock.STEADY;
        }
        March.requireSteps(steps);
        if (method.ownTimeMesh() != null && times == null) {
            throw new IllegalStateException(
                    "the method has a time mesh of the user's own; supply it through withTimeMesh");
        }
        return times == null
                ? Clock.even(problem.endTime(), steps)
                : Clock.of(problem.endTime(), steps, times.of(problem, steps));
    }

    private Mesh mesh(int cells) {
        if (meshes.adapted != null) {
            return meshes.adapted.mesh(cells);
        }
        if (meshes.rule == null) {
            throw new IllegalStateException("the method has a mesh of the user's own; supply it through withMesh");
        }
        Mesh mesh = meshes.rule.of(problem, cells);
        if (mesh.cells() != cells || mesh.pieces() != problem.pieces()) {
            throw new IllegalArgumentException("the mesh has " + mesh.cells() + " cells in " + mesh.pieces()
                    + " pieces; it must have " + cells + " in " + problem.pieces());
        }
        return mesh;
    }

    /** Returns the matrix of the first step, as the march assembles it. */
    public StepMatrix stepMatrix(int cells, int steps) {
        March.requireSteps(steps);
        if (method.hasElements()) {
            throw new IllegalArgumentException("elements have a matrix for each cell, and no three-point rows");
        }
        if (problem.hasNonlinearity() || problem.isCoupled()) {
            throw new IllegalArgumentException(
                    problem.isCoupled()
                            ? "the matrix of a system, or of a problem with a further argument, is not tridiagonal"
                            : "the matrix of a problem with a nonlinearity depends on its solution");
        }
        TimeRule first = new TimeRule(clock(steps), method.time().implicitness(), false);
        first.moveTo(0);
        return StepMatrix.of(problem, ready().rows(), mesh(cells), first);
    }

    /** Returns a march that has reached the final time. */
    public March solve(int cells, int steps) {
        March march = march(cells, steps);
        march.run();
        return march;
    }
}
