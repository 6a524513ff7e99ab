package dev.layerbench.verification.internal.solve;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.march.PlaneMarch;
import dev.layerbench.core.march.PlaneSolver;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.PlaneMarchSolver;
import dev.layerbench.verification.internal.candidate.PlaneSolution;
import dev.layerbench.verification.internal.error.PlaneFunction;
import dev.layerbench.verification.internal.error.PlaneSnapshot;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Faults;
import dev.layerbench.verification.internal.table.Tabulation;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Runs one march in two dimensions to its end, so that any fault shows before a result does, and keeps what was asked for. */
record PlaneSolve(Instances instances, Instance point, PlaneSolver solver, Rung size) {
    /** Beyond these node-steps, a portrait without an exact solution is of a smaller size: its bisected mesh takes up to eight times as many. */
    private static final double MOST_BISECTED = 2e8;

    Solution run(Times times, boolean withPortrait) {
        Problem problem = point.problem();
        instances.require(size);
        boolean bisects =
                withPortrait && !problem.hasExact() && instances.candidate().work(size) <= MOST_BISECTED;
        // A bisected mesh takes four times the room, and a level of the result a twentieth.
        Footprint.require(instances.bytes(size, bisects ? 5 : 1) / 20 * 21, size.cells());
        Tabulation.requireWork(instances.candidate().work(size));
        return Faults.locating(
                instances.setup().family(),
                point.parameters(),
                () -> solve(solver.march(size.cells(), size.steps()), times, withPortrait, bisects));
    }

    private Solution solve(PlaneMarch march, Times times, boolean withPortrait, boolean bisects) {
        boolean exact = point.problem().hasExact();
        BitSet wanted = times.levels(march);
        boolean store = wanted.cardinality() == 1
                || (long) wanted.cardinality() * size.cells() * size.cells() <= SingleSolve.MOST_STORED_VALUES;
        List<Solution.Level> stored = new ArrayList<>();
        Runnable observer = () -> {
            if (store && wanted.get(march.level())) {
                stored.add(level(march));
            }
            instances
                    .setup()
                    .progress()
                    .update(instances.setup().family().name(), (march.level() + 1.0) / (march.steps() + 1));
        };
        PlaneSolution solution = PlaneMarchSolver.solution(march);
        Optional<PlaneSnapshot> snapshot = Optional.empty();
        if (exact || bisects) {
            PlaneFunction truth = exact ? PlaneFunction.exact(point) : PlaneFunction.of(solution.refined(2, 2));
            snapshot = Optional.of(new PlaneSnapshot(solution, truth, PlaneSnapshot.DRAWN_CELLS, observer));
        } else {
            do {
                observer.run();
            } while (solution.advance());
        }
        Iterable<Solution.Level> replay = () -> replay(wanted);
        Solution.Nodes x = SingleSolve.nodes(march.meshX());
        Solution.Nodes y = SingleSolve.nodes(march.meshY());
        return new Solution(
                instances.setup().family().name(),
                instances.candidate().method().orElseThrow(),
                march.kernel(),
                point.eps(),
                point.mu(),
                size.cells(),
                point.problem().isSteady() ? null : size.steps(),
                snapshot.filter(any -> exact).map(PlaneSnapshot::error).orElse(Double.NaN),
                new Solution.Nodes(x.x(), x.anchor(), x.offset(), y.x(), y.anchor(), y.offset()),
                store ? List.copyOf(stored) : replay,
                null,
                instances.warnings(),
                null,
                List.of(),
                List.of(),
                withPortrait
                        ? snapshot.map(taken -> taken.portrait(point, size)).orElseGet(this::smallerPortrait)
                        : null,
                Problems.fileOf(instances.setup().family()).orElse(null));
    }

    private Portrait smallerPortrait() {
        Rung smaller = instances.within(size, Integer.MAX_VALUE, MOST_BISECTED);
        return PlaneSnapshot.of(false, point, smaller, instances.setup().kernel(), PlaneSnapshot.DRAWN_CELLS)
                .portrait(point, smaller);
    }

    private Iterator<Solution.Level> replay(BitSet wanted) {
        PlaneMarch march = solver.march(size.cells(), size.steps());
        return wanted.stream()
                .mapToObj(level -> {
                    while (march.level() < level) {
                        march.step();
                    }
                    return level(march);
                })
                .iterator();
    }

    private static Solution.Level level(PlaneMarch march) {
        int nodes = march.meshX().cells() + 1;
        double[] values = new double[nodes * nodes];
        Arrays.setAll(values, index -> march.value(index % nodes, index / nodes));
        return new Solution.Level(march.time(), values);
    }
}
