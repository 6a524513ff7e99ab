package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.March;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.Cell;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures rung after rung over all cells of a sweep, and can be climbed further later. */
public final class Ladder {
    /** The most node-steps in one request: some hours of one core. */
    public static final double MAX_WORK = 2e13;

    /** Building a march costs about as much as this many of its steps. */
    private static final int SETUP_STEPS = 100;

    private final Sweep sweep;
    private final Truth truth;
    private final String task;
    private final List<Rung> rungs = new ArrayList<>();
    private final List<List<Truth.Reading>> readings = new ArrayList<>();
    private Kernel kernel;

    public Ladder(Sweep sweep, Truth truth, String task) {
        this.sweep = sweep;
        this.truth = truth;
        this.task = task;
        kernel = sweep.setup().kernel();
        sweep.instances().forEach(cell -> readings.add(new ArrayList<>()));
    }

    /** Refuses rungs that are out of range, out of order, or too much for the heap or for anyone's patience. */
    public void check(List<Rung> more) {
        if (more.isEmpty()) {
            throw new IllegalArgumentException("the ladder has no sizes; it needs at least one");
        }
        boolean steady = sweep.sample().isSteady();
        for (Rung rung : more) {
            Mesh.requireCells(rung.cells(), sweep.sample().pieces());
            March.requireSteps(steady ? 1 : rung.steps());
            Footprint.require(bytes(rung), rung.cells());
        }
        List<Integer> cells = more.stream().map(Rung::cells).toList();
        boolean timeOnly = !steady && Sizes.refineTimeOnly(cells);
        List<Integer> sizes = Sizes.of(cells, steps(more));
        if (!sizes.equals(sizes.stream().distinct().sorted().toList())) {
            throw new IllegalArgumentException(
                    (timeOnly ? "M" : "N") + " is " + sizes + "; the sizes must increase, such as 64,128,256");
        }
        requireWork(work(more));
    }

    static void requireWork(double nodeSteps) {
        if (nodeSteps > MAX_WORK) {
            throw new IllegalArgumentException(
                    "this takes " + Numbers.rounded(nodeSteps, 2) + " node-steps, past the limit of "
                            + Numbers.brief(MAX_WORK) + "; lower N or M, or sweep fewer values of eps and mu");
        }
    }

    /** Measures more rungs, and returns the table of all so far. */
    public ErrorTable climb(List<Rung> more) {
        return climb(more, work(more));
    }

    /** The same as part of a larger job, whose node-steps decide the kernel. */
    public ErrorTable climb(List<Rung> more, double wholeWork) {
        check(more);
        kernel = kernel.resolve(wholeWork);
        Kernel chosen = kernel;
        long largest = more.stream().mapToLong(this::bytes).max().orElseThrow();
        int threads = (int) Math.min(sweep.setup().threads(), Footprint.available() / largest);
        List<List<Rung>> batches =
                truth.sharesWork() ? List.of(more) : more.stream().map(List::of).toList();
        List<List<Truth.Reading>> results = Workers.map(
                IntStream.range(0, readings.size() * batches.size()).boxed().toList(),
                job -> {
                    Instance cell = sweep.instances().get(job / batches.size());
                    return sweep.setup()
                            .explaining(
                                    cell.eps(),
                                    cell.mu(),
                                    () -> truth.measure(cell, batches.get(job % batches.size()), chosen));
                },
                threads,
                share -> sweep.setup().progress().update(task, share));
        for (int job = 0; job < results.size(); job++) {
            readings.get(job / batches.size()).addAll(results.get(job));
        }
        rungs.addAll(more);
        return table();
    }

    private long bytes(Rung rung) {
        return truth.cost().meshes()
                * Footprint.bytes(sweep.sample(), sweep.method().richardson(), rung.cells());
    }

    /** Returns the node-steps that rungs take. */
    public double work(List<Rung> more) {
        double perCell = more.stream()
                .mapToDouble(
                        rung -> rung.cells() * (SETUP_STEPS + (sweep.sample().isSteady() ? 0.0 : rung.steps())))
                .sum();
        return perCell
                * sweep.instances().size()
                * truth.cost().work()
                * (sweep.method().richardson() ? 3 : 1);
    }

    private List<@Nullable Integer> steps(List<Rung> ladder) {
        List<@Nullable Integer> steps = new ArrayList<>();
        ladder.forEach(rung -> steps.add(sweep.sample().isSteady() ? null : rung.steps()));
        return Collections.unmodifiableList(steps);
    }

    private ErrorTable table() {
        List<Integer> cells = rungs.stream().map(Rung::cells).toList();
        List<Integer> sizes = Sizes.of(cells, steps(rungs));
        Doubts doubts = new Doubts(readings);
        List<ErrorTable.Row> rows = new ArrayList<>();
        for (int cell = 0; cell < readings.size(); cell++) {
            Instance point = sweep.instances().get(cell);
            Series series = Series.of(sizes, doubts.errors(cell));
            rows.add(new ErrorTable.Row(point.eps(), point.mu(), point.regime(), series.errors(), series.orders()));
        }
        Map<Regime, Series> cases = new EnumMap<>(Regime.class);
        for (Regime regime : Regime.values()) {
            List<ErrorTable.Row> inCase =
                    rows.stream().filter(row -> row.regime() == regime).toList();
            if (!inCase.isEmpty()) {
                cases.put(regime, largest(sizes, inCase));
            }
        }
        return new ErrorTable(
                sweep.setup().family().name(),
                sweep.method(),
                kernel,
                truth.estimator(),
                cells,
                steps(rungs),
                List.copyOf(rows),
                largest(sizes, rows),
                Collections.unmodifiableMap(cases),
                Stream.concat(sweep.warnings().stream(), doubts.warning(this::cellName).stream())
                        .toList());
    }

    private String cellName(int index) {
        Instance cell = sweep.instances().get(index);
        return Cell.suffix(sweep.setup().family(), cell.eps(), cell.mu());
    }

    private static Series largest(List<Integer> sizes, List<ErrorTable.Row> rows) {
        return Series.of(
                sizes,
                IntStream.range(0, sizes.size())
                        .mapToObj(rung -> rows.stream()
                                .mapToDouble(row -> row.errors().get(rung))
                                .max()
                                .orElseThrow())
                        .toList());
    }
}
