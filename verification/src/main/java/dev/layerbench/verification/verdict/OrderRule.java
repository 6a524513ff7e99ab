package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.decide.Growth;
import dev.layerbench.verification.internal.decide.Law;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Trend;
import dev.layerbench.verification.internal.explain.Wording;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges one ladder of errors against a claimed order, by the rule that {@link Verifier} applies to each of its paths.
 * It works for errors from any solver, but sees only this ladder: not other values of eps, nor what further rungs would do.
 */
public final class OrderRule {
    /** The fewest rungs that give a verdict. */
    public static final int MIN_RUNGS = Growth.LEAST_SIZES;

    /** Errors below this share of the solution are rounding. */
    private static final double ROUNDING = 1e-11;

    /**
     * A verdict and why.
     *
     * @param longerLadderMayHelp whether more rungs could turn an inconclusive verdict
     */
    public record Ruling(Verdict verdict, String reason, boolean longerLadderMayHelp) {}

    private OrderRule() {}

    /**
     * Judges errors at increasing sizes.
     *
     * @param leastSize the size that the ladder must reach
     * @param scale the size of the solution, which sets the level of rounding
     */
    public static Ruling judge(List<Integer> sizes, List<Double> errors, double claimed, int leastSize, double scale) {
        if (sizes.size() != errors.size()) {
            throw new IllegalArgumentException(
                    "there are " + sizes.size() + " sizes and " + errors.size() + " errors; they must pair up");
        }
        if (errors.stream().anyMatch(error -> !Double.isFinite(error))) {
            return new Ruling(Verdict.INCONCLUSIVE, "an error is not a finite number", false);
        }
        if (errors.stream().anyMatch(error -> !(error > ROUNDING * scale))) {
            return new Ruling(Verdict.INCONCLUSIVE, "the errors reach rounding level, where they show no order", false);
        }
        int last = sizes.size() - 1;
        if (sizes.size() < MIN_RUNGS || sizes.get(last) < leastSize || sizes.get(last) < 8L * sizes.get(0)) {
            return new Ruling(
                    Verdict.INCONCLUSIVE,
                    "the sequence of sizes is too short: it needs " + MIN_RUNGS
                            + " sizes that span a factor of 8 and reach " + leastSize,
                    true);
        }
        Law claim = new Law(claimed, 0);
        List<Observation> path = IntStream.rangeClosed(0, last)
                .mapToObj(rung -> new Observation(
                        new Point(new Parameters(Double.NaN, Double.NaN), sizes.get(rung), 0),
                        sizes.get(rung),
                        Sample.of(errors.get(rung)),
                        claim.of(sizes.get(rung))))
                .toList();
        Trend trend = Growth.judge(path, claim, true);
        Verdict verdict = Verdict.of(trend);
        return new Ruling(verdict, Wording.reason(trend), verdict == Verdict.INCONCLUSIVE && trend != Trend.TOO_CLOSE);
    }
}
