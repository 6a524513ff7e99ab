package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Run;
import dev.layerbench.verification.internal.size.Sizes;
import dev.layerbench.verification.internal.sweep.Ladder;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Series;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One check, ready to run: its sizes are known to be within the limits. */
final class Plan {
    /** The rungs by index: how many to measure at once, and how many at the most. */
    record Rungs(IntFunction<Rung> at, int first, int most) {}

    private final Sweep sweep;
    private final Direction direction;
    private final Ladder ladder;
    private final Rungs rungs;
    private final double claimed;
    private final int leastSize;
    private final String note;

    Plan(Sweep sweep, Direction direction, Truth truth, Rungs rungs, double claimed, int leastSize, String note) {
        this.sweep = sweep;
        this.direction = direction;
        this.rungs = rungs;
        this.claimed = claimed;
        this.leastSize = leastSize;
        this.note = note;
        ladder = new Ladder(sweep, truth, sweep.setup().family().name() + ", " + direction);
        ladder.check(firstRungs());
    }

    private List<Rung> firstRungs() {
        return IntStream.range(0, rungs.first).mapToObj(rungs.at).toList();
    }

    Setup setup() {
        return sweep.setup();
    }

    double work() {
        return ladder.work(firstRungs());
    }

    Check run() {
        return run(work());
    }

    /** Runs as part of a job of {@code wholeWork} node-steps. */
    Check run(double wholeWork) {
        ErrorTable table = ladder.climb(firstRungs(), wholeWork);
        double scale = Collections.max(sweep.map(this::solutionSize));
        for (int index = rungs.first; index < rungs.most && isOpen(table, scale); index++) {
            table = ladder.climb(List.of(rungs.at.apply(index)));
        }
        Check.Part whole = part(table, null, scale);
        Verdict verdict = whole.verdict();
        String reason = whole.reason();
        Map<Regime, Check.Part> cases = new EnumMap<>(Regime.class);
        for (Regime regime : table.cases().keySet()) {
            Check.Part part = part(table, regime, scale);
            cases.put(regime, part);
            // One case's larger errors must not hide that the other fails.
            if (part.verdict() == Verdict.REFUTED && verdict != Verdict.REFUTED) {
                verdict = Verdict.REFUTED;
                reason = "in case (" + regime + ") " + part.reason();
            }
        }
        return new Check(
                table.problem(),
                direction,
                claimed,
                whole.observed(),
                verdict,
                reason + note,
                whole.constant(),
                whole.worst(),
                Collections.unmodifiableMap(cases),
                table);
    }

    /** A coarse march is enough to place the level of rounding. */
    private double solutionSize(Instance cell) {
        Rung coarsest =
                new Rung(Sizes.baseCells(cell.problem()), rungs.at.apply(0).steps());
        Run run = cell.candidate().start(coarsest, sweep.setup().kernel());
        double[] values = new double[run.anchors().length];
        double largest = 0;
        do {
            run.copyTo(values);
            largest = Arrays.stream(values).map(Math::abs).reduce(largest, Math::max);
        } while (run.advance());
        return largest;
    }

    private boolean isOpen(ErrorTable table, double scale) {
        return Stream.concat(Stream.of(table.uniform()), table.cases().values().stream())
                .anyMatch(series -> judge(table, series, scale).longerLadderMayHelp());
    }

    private OrderRule.Ruling judge(ErrorTable table, Series series, double scale) {
        return OrderRule.judge(table.sizes(), series.errors(), claimed, leastSize, scale);
    }

    private Check.Part part(ErrorTable table, @Nullable Regime regime, double scale) {
        Series series = regime == null
                ? table.uniform()
                : Objects.requireNonNull(table.cases().get(regime));
        OrderRule.Ruling ruling = judge(table, series, scale);
        double observed = series.orders().isEmpty()
                ? Double.NaN
                : series.orders().get(series.orders().size() - 1);
        double constant = Collections.max(series.constants(table.sizes(), claimed));
        ErrorTable.Row worst = table.worst(regime);
        return new Check.Part(
                observed,
                ruling.verdict(),
                ruling.reason(),
                constant,
                new Check.Worst(worst.eps(), worst.mu(), worst.lastError()));
    }
}
