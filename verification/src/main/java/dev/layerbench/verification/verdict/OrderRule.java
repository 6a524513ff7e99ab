package dev.layerbench.verification.verdict;

import dev.layerbench.verification.study.Series;
import java.util.List;

/**
 * Judges a ladder of errors against a claimed order. It works for errors from any solver.
 *
 * <p>The rule looks at the <em>shortfall</em>, the claimed order less the observed one, which is the rate at which
 * {@code size^claimed x error} still grows. If the claim holds, the shortfall dies away like a power of the size. Under a
 * factor ln(N) it shrinks only like 1/ln(N), and under a lower order not at all.
 */
public final class OrderRule {
    /** The fewest rungs that give a verdict. */
    public static final int MIN_RUNGS = 4;

    /** A shortfall this small counts as none. A factor ln(N) leaves more at every N that can be asked for. */
    private static final double NEGLIGIBLE = 0.03;

    /** A shortfall above this is real. */
    private static final double REAL = 0.06;

    /** A shortfall persists if a doubling keeps more than this share of it; a term in N^-1/2 keeps 0.71. */
    private static final double PERSISTING = 0.78;

    /** Errors below this share of the solution are rounding. */
    private static final double ROUNDING = 1e-11;

    private static final double LARGEST_RATIO = 0.75;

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
                    "the ladder is too short: it needs " + MIN_RUNGS + " sizes that span a factor of 8 and reach "
                            + leastSize,
                    true);
        }
        List<Double> orders = Series.of(sizes, errors).orders();
        double[] shortfall = orders.subList(last - 3, last).stream()
                .mapToDouble(order -> claimed - order)
                .toArray();
        double doublings = Math.log((double) sizes.get(last) / sizes.get(last - 3)) / Math.log(2) / 3;
        if (doublings < 0.99) {
            return new Ruling(Verdict.INCONCLUSIVE, "the last sizes are too close together: each should double", false);
        }
        return judge(shortfall, claimed, Math.pow(PERSISTING, doublings));
    }

    private static Ruling judge(double[] shortfall, double claimed, double persisting) {
        double older = shortfall[0];
        double previous = shortfall[1];
        double latest = shortfall[2];
        if (latest <= NEGLIGIBLE && previous <= 2 * REAL && limit(older, previous, latest) <= NEGLIGIBLE) {
            return new Ruling(Verdict.CONFIRMED, "the constant has levelled off or is falling", false);
        }
        if (latest > REAL && (older + previous + latest) / 3 >= claimed * 0.75) {
            return new Ruling(Verdict.REFUTED, "the error hardly falls, or grows", false);
        }
        if (Math.min(older, Math.min(previous, latest)) > REAL
                && latest > persisting * previous
                && previous > persisting * older) {
            return new Ruling(Verdict.REFUTED, "the order stays below the claim, so the constant keeps growing", false);
        }
        return new Ruling(Verdict.INCONCLUSIVE, "the order has not settled", true);
    }

    /** A falling order may be passing the claim on its way down, so its fall is continued as a geometric series. */
    private static double limit(double older, double previous, double latest) {
        double rise = latest - previous;
        if (rise <= 0) {
            return latest;
        }
        double ratio = previous > older ? Math.min(LARGEST_RATIO, rise / (previous - older)) : LARGEST_RATIO;
        return latest + rise * ratio / (1 - ratio);
    }
}
