package dev.layerbench.verification.internal.solve;

import dev.layerbench.core.internal.field.Equations;
import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.march.StepObserver;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.MarchSolver;
import dev.layerbench.verification.internal.candidate.PlaneMarchSolver;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.table.Tabulation;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Times;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs one march to its end, so that any fault shows before a result does, and keeps what was asked for. */
public final class SingleSolve {
    /** A longer history is marched again when it is read. */
    static final long MOST_STORED_VALUES = 1 << 21;

    /** The nodes' three arrays and two levels. */
    private static final long RESULT_BYTES_PER_NODE = 5 * Double.BYTES;

    private final Instances instances;
    private final Instance point;
    private final Solver solver;
    private final Rung size;

    private SingleSolve(Instances instances, Rung size) {
        this.instances = instances;
        this.point = instances.onGrid().get(0);
        solver = MarchSolver.of(point);
        this.size = size;
    }

    public static Solution run(Instances instances, Rung size, Times times, boolean withSurface) {
        Instance point = instances.at(Setup.onlyParameters(instances.setup()));
        return point.solver() instanceof PlaneMarchSolver plane
                ? new PlaneSolve(instances, point, plane.solver(), size).run(times, withSurface)
                : new SingleSolve(instances, size).run(times, withSurface);
    }

    private Solution run(Times times, boolean withSurface) {
        Problem problem = point.problem();
        int meshes = withSurface && !problem.hasExact() ? 3 : 1;
        instances.require(size);
        int steps = problem.isSteady() ? 0 : size.steps();
        Footprint.require(
                instances.bytes(size, meshes)
                        + RESULT_BYTES_PER_NODE * problem.equations().size() * size.cells(),
                problem,
                size.cells(),
                steps);
        Tabulation.requireWork(
                problem.isCoupled() || solver.method().hasElements()
                        ? instances.candidate().work(size)
                        : (double) size.cells() * steps);
        // Even levels are known beforehand, so a time that is none of them is refused at once.
        Optional<BitSet> even = solver.method().ownTimeMesh() == null
                ? Optional.of(times.levels(problem.endTime(), steps))
                : Optional.empty();
        return Faults.locating(instances.setup().family(), point.parameters(), () -> {
            March march = solver.march(size.cells(), size.steps());
            return solve(march, even.orElseGet(() -> times.levels(march)), withSurface);
        });
    }

    private Solution solve(March march, BitSet wanted, boolean withSurface) {
        List<String> unknowns = Equations.ofSystem(point.problem());
        Optional<String> caution = SteadyCheck.of(
                solver, march, () -> Insight.into(instances.setup().family()).landmarks(point.eps(), point.mu()));
        boolean store = wanted.cardinality() == 1
                || (long) wanted.cardinality()
                                * size.cells()
                                * march.degree()
                                * point.problem().equations().size()
                        <= MOST_STORED_VALUES;
        List<Solution.Level> stored = new ArrayList<>();
        List<SurfaceRecorder> recorders = withSurface ? SurfaceRecorder.of(march) : List.of();
        int reportEvery = Math.max(1, march.steps() / 200);
        StepObserver observer = current -> {
            if (store && wanted.get(current.level())) {
                stored.add(level(current));
            }
            recorders.forEach(recorder -> recorder.observe(current));
            if (current.level() % reportEvery == 0) {
                instances
                        .setup()
                        .progress()
                        .update(instances.setup().family().name(), (current.level() + 1.0) / (current.steps() + 1));
            }
        };
        double error = Double.NaN;
        if (point.problem().hasExact()) {
            error = MaxError.againstExact(march, observer);
        } else {
            march.run(observer);
        }
        List<Solution.Surface> surfaces =
                recorders.stream().map(SurfaceRecorder::surface).toList();
        Iterable<Solution.Level> replay = () -> replay(march, wanted);
        return new Solution(
                instances.setup().family().name(),
                instances.candidate().method().orElseThrow(),
                march.kernel(),
                point.eps(),
                point.mu(),
                size.cells(),
                point.problem().isSteady() ? null : size.steps(),
                error,
                nodes(march.points()),
                store ? List.copyOf(stored) : replay,
                surfaces.size() == 1 ? surfaces.get(0) : null,
                Stream.concat(instances.warnings().stream(), caution.stream()).toList(),
                null,
                unknowns,
                unknowns.isEmpty() ? List.of() : surfaces,
                null,
                Problems.fileOf(instances.setup().family()).orElse(null));
    }

    private static Iterator<Solution.Level> replay(March finished, BitSet wanted) {
        finished.reset();
        return wanted.stream()
                .mapToObj(level -> {
                    while (finished.level() < level) {
                        finished.step();
                    }
                    return level(finished);
                })
                .iterator();
    }

    private static Solution.Level level(March march) {
        return Solution.Level.of(march.time(), march.problem().unknowns(), unknown -> {
            double[] values = new double[march.degree() * march.mesh().cells() + 1];
            march.copyPointsTo(unknown, values);
            return values;
        });
    }

    static Solution.Nodes nodes(Mesh mesh) {
        Function<IntToDoubleFunction, double[]> each = value ->
                IntStream.rangeClosed(0, mesh.cells()).mapToDouble(value).toArray();
        return new Solution.Nodes(each.apply(mesh::x), each.apply(mesh::anchor), each.apply(mesh::offset));
    }
}
