package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Outside;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.truth.Portraitist;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.internal.truth.Truths;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A closer look at one cell of a study: its portrait, and what its solves take. */
public record CloseUp(Lab lab) {
    /** A portrait takes at most this many node-steps; an outside solver's, which is asked for twice, a sixteenth. */
    private static final double MOST_WORK = 0x1p22;

    private static final int MOST_CELLS = 1 << 16;
    private static final double REFERENCE_EFFORT = 0.1;

    /** Each round repeats a solve for this long. The first also gets the code compiled. */
    private static final long ROUND_NANOS = 100_000_000;

    private static final int ROUNDS = 3;

    /**
     * Returns the portrait of the last of some samples that costs little, or else of the first on a coarser mesh.
     *
     * @param seekTruth whether to try the reference solver, if the errors are from a double mesh
     */
    public Optional<Portrait> portrait(List<Point> samples, boolean seekTruth) {
        Sweep sweep = lab.sweep();
        if (samples.isEmpty() || sweep.asking().filter(Asking::measuresItself).isPresent()) {
            return Optional.empty();
        }
        int share = sweep.asking().isPresent() ? 16 : 1;
        Function<Point, Rung> affordable = sample -> sweep.within(sample.rung(), MOST_CELLS / share, MOST_WORK / share);
        Point point = samples.stream()
                .filter(sample -> affordable.apply(sample).equals(sample.rung()))
                .reduce((earlier, later) -> later)
                .orElse(samples.get(0));
        Rung rung = affordable.apply(point);
        Insight insight = Insight.into(sweep.setup().family());
        Truth own = lab.truth(ErrorPart.WHOLE);
        return lab.attempt(
                        List.of(point.pair()),
                        cell -> new Portraitist(
                                        seekTruth && own.estimator() == Estimator.DOUBLE_MESH
                                                ? reference(cell, rung).orElse(own)
                                                : own,
                                        insight,
                                        cell,
                                        rung,
                                        lab.kernel())
                                .take())
                .get(0)
                .flatMap(Function.identity());
    }

    /** Returns the reference solver, if it resolves this sample's error. */
    private Optional<Truth> reference(Instance cell, Rung rung) {
        Sweep sweep = lab.sweep();
        Truth truth = new Truths(
                        sweep.setup().family(), sweep.sample(), sweep.method(), Estimator.REFERENCE, REFERENCE_EFFORT)
                .of(ErrorPart.WHOLE, Norm.NODES, false);
        return Optional.of(truth)
                .filter(any -> !Doubts.isUnresolved(
                        truth.measure(cell, List.of(rung), lab.kernel()).get(0)));
    }

    /** Returns the shortest time of one solve on each rung, from its mesh to its last step; NaN where there is no solution. */
    List<Double> seconds(Pair pair, List<Rung> rungs) {
        Kernel kernel = lab.kernel();
        Double[] best = new Double[rungs.size()];
        Arrays.fill(best, Double.NaN);
        for (int round = 0; round < ROUNDS; round++) {
            for (int index = 0; index < best.length; index++) {
                Rung rung = rungs.get(index);
                double seconds = lab.attempt(List.of(pair), cell -> fastest(cell, rung, kernel))
                        .get(0)
                        .orElse(Double.NaN);
                best[index] = best[index].isNaN() || seconds < best[index] ? seconds : best[index];
                lab.sweep()
                        .setup()
                        .progress()
                        .update("timing", (round * best.length + index + 1.0) / (ROUNDS * best.length));
            }
        }
        return List.of(best);
    }

    private static double fastest(Instance cell, Rung rung, Kernel kernel) {
        long best = Long.MAX_VALUE;
        for (long spent = 0; spent < ROUND_NANOS; ) {
            long start = System.nanoTime();
            if (cell.candidate() instanceof Outside solver) {
                solver.ask(rung);
            } else {
                cell.candidate().start(rung, kernel).finish();
            }
            long taken = System.nanoTime() - start;
            best = Math.min(best, taken);
            spent += taken;
        }
        return best / 1e9;
    }
}
