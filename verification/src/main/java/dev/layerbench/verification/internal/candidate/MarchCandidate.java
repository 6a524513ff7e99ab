package dev.layerbench.verification.internal.candidate;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.TimeMesh;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.mesh.PaperClass;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.OwnScheme;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.size.CellRule;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The built-in march as a candidate. */
sealed class MarchCandidate implements Candidate permits PlaneCandidate {

    static final double LEAST_ROUNDING = 1e-13;

    /** Elements refine their solution, which leaves a few units in the last place. A high order needs the digit that this gains. */
    private static final double LEAST_ROUNDING_OF_ELEMENTS = 1e-14;

    /** Rounding gathers: to 2e-11 over a million cells in a layer, and 3e-12 over 16384 steps. */
    private static final double ROUNDING_OF_CELL = 2e-17;

    static final double ROUNDING_OF_STEP = 2e-16;

    final Setup setup;
    private final Problem sample;
    final Method method;
    private final TypedMethod typed;

    /** What k and p stand for, also in the mesh of a difference scheme. */
    private final OptionalInt namedDegree;

    MarchCandidate(Setup setup, Problem sample, boolean inPaperClass) {
        this.setup = setup;
        this.sample = sample;
        Method chosen = setup.method(inPaperClass, sample);
        namedDegree = Setup.degree(setup, sample);
        typed = Insight.into(setup.family()).method().forDegree(namedDegree);
        typed.requireFit(chosen);
        method = (sample.isSteady() ? chosen.withRichardsonInTime(false) : chosen).withDefaults();
        if (method.elements() == ElementScheme.SDFEM
                && method.delta() == null
                && sample.plane().isEmpty()) {
            throw new IllegalArgumentException("sdfem needs its weight on each cell; give it through withDelta");
        }
    }

    /** The mesh and the row are those that were set, or else those that the file types. */
    @Override
    public InstanceSolver on(Parameters at, Problem problem, @Nullable PaperClass paperClass) {
        Solver solver = new Solver(problem, method, setup.kernel(), paperClass);
        if (method.ownMesh() != null && !ofMesh().adapts()) {
            solver = solver.withMesh(ownMesh(at));
        }
        if (method.ownRow() != null) {
            solver = solver.withScheme(setup.row()
                    .<OwnScheme>map(row -> row.apply(at.eps(), at.mu()))
                    .or(() -> typed.row(at.eps(), at.mu()))
                    .orElseThrow());
        }
        if (method.delta() != null) {
            solver = solver.withDelta(setup.delta()
                    .map(delta -> delta.apply(at.eps(), at.mu()))
                    .or(() -> typed.delta(at.eps(), at.mu()))
                    .orElseThrow());
        }
        solver = ofMesh().monitor(at.eps(), at.mu()).map(solver::withMonitor).orElse(solver);
        return new MarchSolver(timeMesh(at).map(solver::withTimeMesh).orElse(solver), problem, method);
    }

    final MeshRule ownMesh(Parameters at) {
        return setup.meshRule()
                .map(rule -> rule.apply(at.eps(), at.mu()))
                .or(() -> typed.mesh(at.eps(), at.mu()))
                .orElseThrow();
    }

    final Optional<TimeMesh> timeMesh(Parameters at) {
        return setup.timeMesh()
                .map(times -> times.apply(at.eps(), at.mu()))
                .or(() -> typed.timeMesh(at.eps(), at.mu()));
    }

    /** Returns the file's method if its mesh is the one in use. */
    private TypedMethod ofMesh() {
        return method.ownMesh() != null && setup.meshRule().isEmpty() ? typed : TypedMethod.NONE;
    }

    @Override
    public Optional<CellRule> steps() {
        return typed.steps().filter(any -> setup.timeMesh().isEmpty());
    }

    /** A cell of a higher degree does the work of several. */
    @Override
    public Traits traits() {
        return new Traits(
                true,
                Grid.MIN_VALUE,
                Integer.highestOneBit(2 * degree().orElse(1) - 1),
                Against.DOUBLE_MESH,
                Against.DOUBLE_MESH);
    }

    @Override
    public CellRule cells() {
        return ofMesh().cells().orElse(CellRule.quarters(sample.pieces(), method.mesh() != null));
    }

    @Override
    public void require(ErrorPart part) {}

    @Override
    public List<String> warnings(List<Parameters> grid, int cells) {
        return grid.stream()
                .flatMap(at -> ofMesh()
                        .meshWarning(at.eps(), at.mu(), cells)
                        .or(() -> steps().flatMap(any -> typed.timeMeshWarning(at.eps(), at.mu())))
                        .stream())
                .limit(1)
                .toList();
    }

    @Override
    public OptionalDouble reportedScale() {
        return OptionalDouble.empty();
    }

    @Override
    public double work(Rung rung) {
        return new MarchCost(sample, method).of(rung, ofMesh());
    }

    @Override
    public double seconds(Rung rung) {
        return 0;
    }

    @Override
    public double cost(Rung rung, double work, Allowance allowance) {
        boolean fits = rung.cells() <= Mesh.MAX_CELLS / 4 && rung.steps() <= March.MAX_STEPS / 4;
        return fits ? work / allowance.work() : Double.POSITIVE_INFINITY;
    }

    @Override
    public double rounding(Point point) {
        return Math.max(
                method.hasElements() ? LEAST_ROUNDING_OF_ELEMENTS : LEAST_ROUNDING,
                Math.max(ROUNDING_OF_CELL * point.cells(), ROUNDING_OF_STEP * point.steps()));
    }

    @Override
    public Optional<Method> method() {
        return Optional.of(method);
    }

    @Override
    public OptionalInt degree() {
        return method.hasElements() ? namedDegree : OptionalInt.empty();
    }

    @Override
    public Optional<String> description() {
        return Optional.empty();
    }

    /** The default mesh depends on the grid, so a built-in one is always named; the rest only where the file says otherwise. */
    @Override
    public Optional<List<String>> flags() {
        Method filed = Insight.into(setup.family()).method().applyTo(Method.GENERAL);
        List<String> flags = new ArrayList<>();
        if (method.mesh() != null) {
            flags.addAll(List.of("--mesh", String.valueOf(method.mesh()), "--rates", String.valueOf(method.rates())));
        }
        if (method.ownRow() == null
                && (filed.ownRow() != null || !method.scheme().equals(filed.scheme()))) {
            flags.addAll(List.of("--scheme", method.scheme().toString()));
        }
        if (namedDegree.orElse(1) != Objects.requireNonNullElse(filed.degree(), 1)) {
            flags.addAll(List.of("--degree", String.valueOf(namedDegree.orElse(1))));
        }
        String quadrature = setup.method(false, sample).quadrature();
        if (quadrature != null && !quadrature.equals(filed.quadrature())) {
            flags.addAll(List.of("--quadrature", quadrature));
        }
        if (method.time() != filed.time()) {
            flags.addAll(List.of("--time", method.time().toString()));
        }
        if (method.slopes() != filed.slopes()) {
            flags.addAll(List.of("--slopes", String.valueOf(method.slopes())));
        }
        if (method.richardson() != filed.richardson() || method.richardsonInTime() != filed.richardsonInTime()) {
            String time = method.richardsonInTime() ? "time" : "none";
            flags.addAll(List.of(
                    "--richardson-in", method.richardson() ? method.richardsonInTime() ? "both" : "space" : time));
        }
        return Optional.of(flags)
                .filter(any -> setup.meshRule().isEmpty()
                        && setup.row().isEmpty()
                        && setup.timeMesh().isEmpty()
                        && setup.delta().isEmpty());
    }
}
