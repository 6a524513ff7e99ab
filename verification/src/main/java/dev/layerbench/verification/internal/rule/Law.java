package dev.layerbench.verification.internal.rule;

import dev.layerbench.core.internal.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The function {@code size^-power ln(size)^logs}. Laws are ordered from the weakest, which falls most slowly. */
public record Law(double power, double logs) implements Comparable<Law> {
    /** Powers this close are the same one, typed to three digits. */
    static final double SAME = 0.003;

    /** The powers that come with logarithms in this field. With any power, a logarithm could explain any passing order. */
    private static final double[] POWERS = {0.5, 1, 1.5, 2, 3, 4, 5, 6};

    /** Under a logarithm a doubling keeps its whole increment. The least power that could mimic it keeps 1.025. */
    private static final double MOST_KEEP = 1.012;

    /** Terms of higher order still lower the share a little, on a Shishkin mesh at N = 100000. */
    private static final double LEAST_KEEP = 0.96;

    /** An order that moves by less in a doubling has settled. Under a logarithm it moves by 0.0035 at N = 1e6. */
    private static final double SETTLED = 0.0007;

    /** An order this near to a simple fraction is reported as that. */
    private static final double NEAR = 0.04;

    /** On a ladder of fewer rungs, logarithms at half a power can mimic an order that is still settling. */
    private static final int LONG = 8;

    /** Returns the law that the last errors follow closely, if there is one. */
    static Optional<Law> of(List<Step> steps) {
        Curve errors = new Curve(steps, Step::error);
        boolean settled = Math.abs(errors.bend(0)) <= SETTLED
                && Math.abs(errors.bend(0)) <= Math.max(SETTLED / 4, 1.5 * Math.abs(errors.bend(1)))
                && Math.abs(errors.bend(1)) <= 2 * SETTLED;
        return withLogarithm(steps, LEAST_KEEP, MOST_KEEP)
                .or(() -> settled ? Optional.of(new Law(-errors.slope(0), 0)) : Optional.empty());
    }

    /** Looks for a law under which {@code (error size^power)^(1/logs)} is a straight line in ln(size). */
    static Optional<Law> withLogarithm(List<Step> steps, double leastKeep, double mostKeep) {
        for (double power : POWERS) {
            for (int logs = 1; logs <= Math.ceil(power) + 1; logs++) {
                double root = 1.0 / logs;
                Curve line = new Curve(steps, step -> Math.pow(step.error() * Math.pow(step.size(), power), root));
                // In ln(size) + c, a constant c beyond ln(size) leaves a power for all that a ladder can tell.
                double share = line.slope(0) * line.middle(0);
                if (share >= 0.5
                        && share <= 3
                        && IntStream.range(0, Math.min(3, line.count() - 2))
                                .mapToDouble(line::keep)
                                .allMatch(keep -> keep >= leastKeep && keep <= mostKeep)) {
                    return Optional.of(new Law(power, logs));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the law of the bounds, which are exact; nothing if they have another form. */
    public static Optional<Law> ofBounds(List<Step> steps) {
        Curve bounds = new Curve(steps, Step::bound);
        IntToDoubleFunction ofLog = back -> Math.log(bounds.logSize(back) / bounds.logSize(back + 1))
                / (bounds.logSize(back) - bounds.logSize(back + 1));
        double logs = (bounds.slope(0) - bounds.slope(1)) / (ofLog.applyAsDouble(0) - ofLog.applyAsDouble(1));
        double halves = Math.rint(2 * logs) / 2 + 0.0;
        double power = halves * ofLog.applyAsDouble(0) - bounds.slope(0);
        boolean fits = Math.abs(halves * ofLog.applyAsDouble(2) - bounds.slope(2) - power) <= SAME / 3;
        return fits ? Optional.of(new Law(simplest(power, 1e-6), halves)) : Optional.empty();
    }

    /** Returns the simple law that at least four errors follow closely, if there is one. */
    public static Optional<Law> followedBy(List<Step> steps) {
        Curve errors = new Curve(steps, Step::error);
        if (!Growth.isSmooth(errors)) {
            return Optional.empty();
        }
        double order = -errors.slope(0);
        double simple = simplest(order, NEAR / 4);
        return withLogarithm(steps, 0.9, MOST_KEEP)
                .filter(law -> law.power == Math.rint(law.power) || steps.size() >= LONG)
                .or(() -> Optional.of(new Law(simple != order ? simple : Math.rint(100 * order) / 100, 0))
                        .filter(law -> Math.abs(errors.bend(0)) <= (simple != order ? NEAR / 4 : SETTLED)));
    }

    /** Returns the simplest law that describes errors which outgrow a claim, however roughly they follow it. */
    public static Law describing(List<Step> steps, Optional<Law> refuted) {
        Curve errors = new Curve(steps, Step::error);
        boolean smooth = Growth.isSmooth(errors);
        double order = smooth ? -errors.slope(0) : -Scatter.of(errors).slope();
        double simple = simplest(order, smooth ? NEAR : 2 * NEAR);
        boolean weaker = refuted.map(claim -> simple < claim.power - SAME).orElse(true);
        return followedBy(steps)
                .orElse(new Law(simple != order && weaker ? simple : Math.floor(20 * (order + NEAR / 4)) / 20, 0));
    }

    /** Returns a half, third or quarter within {@code tolerance}, or else the number itself. */
    private static double simplest(double number, double tolerance) {
        return IntStream.rangeClosed(2, 4)
                .mapToDouble(parts -> Math.rint(number * parts) / parts + 0.0)
                .filter(fraction -> Math.abs(fraction - number) <= tolerance)
                .findFirst()
                .orElse(number);
    }

    /** Returns true if the power is a multiple of a third or a quarter. */
    boolean isSimple() {
        return IntStream.of(3, 4).anyMatch(parts -> Math.abs(power - Math.rint(power * parts) / parts) <= SAME);
    }

    /** Returns true if this is at most a constant times {@code claim}. */
    boolean isWithin(Law claim) {
        return Math.abs(power - claim.power) <= SAME ? logs <= claim.logs : power > claim.power;
    }

    @Override
    public int compareTo(Law other) {
        return power != other.power ? Double.compare(power, other.power) : Double.compare(other.logs, logs);
    }

    /** Returns the law as a claim would state it. */
    public String in(String size) {
        double thirds = 3 * power;
        String exponent = power != Math.rint(power) && Math.abs(thirds - Math.rint(thirds)) < 1e-9
                ? "(" + Math.round(-thirds) + "/3)"
                : Numbers.rounded(0 - power, 3);
        return size + "^" + exponent
                + (logs == 0 ? "" : "*ln(" + size + ")" + (logs == 1 ? "" : "^" + Numbers.brief(logs)));
    }
}
