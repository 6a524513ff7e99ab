package dev.layerbench.verification.internal.rule;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Judges error / bound along one path. It looks at the <em>slope</em>, the power of the size with which the ratio still
 * grows, and at the share of its increment that a doubling <em>keeps</em>. A ratio that tends to a limit keeps less than
 * the whole, a logarithm keeps all of it, and a power more; so they are told apart by how they move, not by a tolerance.
 */
public final class Growth {
    /** Three slopes are the fewest that show how a slope's change changes. */
    public static final int LEAST_STEPS = 4;

    /** A slope or a bend below this is none: it is what an error's third digit can cause. */
    private static final double FLAT = 0.002;

    /** While more rungs can be had, a slope must fall to this. A logarithm leaves 0.07 at N = 1e6. */
    public static final double SMALL = 0.01;

    /** On the last rung, this is passed if it is dying away. It is half of what a logarithm leaves. */
    private static final double MODEST = 0.035;

    /** A slope above this is growth if it persists. It is as near as two orders may lie, unless both have settled. */
    private static final double REAL = 0.02;

    /** A slope that is continued to its limit comes out a little low, so it must stay this far under that. */
    private static final double NEARLY_REAL = 0.015;

    /** A term in N^-1/2 keeps 0.71, and times a logarithm 0.78. */
    private static final double DYING = 0.8;

    /** A steady share up to this is a term in N^-0.1. */
    private static final double SLOWLY_DYING = 0.94;

    /** Up to this change in a doubling, a share is steady. A logarithm that comes to the fore raises it by 0.012 or more. */
    private static final double STEADY = 0.004;

    /** A logarithm keeps 1, less what terms of higher order take. */
    private static final double PERSISTING = 0.98;

    /** A share that is still rising may lie this low, if the slope is at least a logarithm's. */
    private static final double NEARLY_PERSISTING = 0.92;

    private static final double LOGARITHMIC_SLOPE = 0.06;

    /** A ratio that falls this fast on the last rung leaves any slower term beyond reach. */
    private static final double STEEP_FALL = -0.25;

    /** Noise of a fifth cannot keep up this slope. */
    private static final double STEEP_RISE = 0.5;

    private static final Trend UNSETTLED = Trend.open("the order has not settled");
    private static final Trend LEVEL = Trend.bounded("error / bound levels off or falls");
    private static final Trend PERSISTENT = Trend.growing("error / bound keeps growing");

    private Growth() {}

    /**
     * Judges positive errors at increasing sizes.
     *
     * @param last whether no more rungs can be had, so that weaker evidence must serve
     */
    public static Trend judge(List<Step> steps, boolean last) {
        if (steps.size() < LEAST_STEPS) {
            return Trend.open("the ladder is too short: it needs " + LEAST_STEPS + " sizes");
        }
        if (!isWideEnough(steps)) {
            return Trend.open("the last sizes are too close together: each should double");
        }
        Curve ratio = new Curve(steps, Step::ratio);
        if (!isSmooth(ratio)) {
            return rough(steps, ratio, last);
        }
        Optional<Law> claim = Law.ofBounds(steps);
        Optional<Trend> byLaw = claim.flatMap(bound -> Law.of(steps).flatMap(law -> compare(law, bound, ratio, last)));
        if (byLaw.isPresent()) {
            return byLaw.get();
        }
        Trend trend = ratio.slope(0) > FLAT ? rising(ratio, last) : falling(ratio, last);
        boolean mayBeLogarithm = trend.isGrowing()
                && (claim.flatMap(bound -> Law.withLogarithm(steps, 0.85, 1.03).filter(law -> law.isWithin(bound)))
                                .isPresent()
                        || (ratio.slope(0) <= allowance(steps, ratio) && !isPrecise(ratio)));
        return mayBeLogarithm ? Trend.open("the errors may follow a logarithm that the claim allows") : trend;
    }

    /** Returns true if the last of at least four sizes double, give or take their rounding to whole cells. */
    public static boolean isWideEnough(List<Step> steps) {
        return steps.get(steps.size() - 1).size()
                >= 7.5 * steps.get(steps.size() - LEAST_STEPS).size();
    }

    /** A smooth curve's slope turns at most once over its last rungs. */
    static boolean isSmooth(Curve curve) {
        double[] bends = IntStream.range(0, Math.min(4, curve.count() - 2))
                .mapToDouble(curve::bend)
                .filter(bend -> Math.abs(bend) > FLAT / 4)
                .toArray();
        return IntStream.range(1, bends.length)
                        .filter(index -> bends[index] * bends[index - 1] < 0)
                        .count()
                <= 1;
    }

    /** Noise in the third digit already scatters the shares by more than this. */
    private static boolean isPrecise(Curve ratio) {
        return IntStream.range(1, Math.min(4, ratio.count() - 2))
                .allMatch(back -> Math.abs(ratio.keep(back) - ratio.keep(back - 1)) <= 5 * STEADY);
    }

    /** A law decides even where the ratio has yet to turn, as ln(N) / N does under N^-0.95 only at N = 5e8. */
    private static Optional<Trend> compare(Law law, Law claim, Curve ratio, boolean last) {
        if (law.logs() > 0 && !last) {
            return Optional.of(UNSETTLED);
        }
        String follows = "the errors follow " + law.in("size");
        if (law.isWithin(claim)) {
            return Optional.of(law.logs() > 0 ? Trend.bounded(follows + ", which the claim allows") : LEVEL);
        }
        // A passing order may mimic any law, so one that refutes must agree with the ratio, or be a simple power
        // outright.
        boolean lower = claim.power() - law.power() >= 3 * Law.SAME;
        boolean clear = law.logs() > 0
                ? ratio.slope(0) >= REAL
                : lower && (claim.logs() > 0 ? law.isSimple() : ratio.keep(0) >= PERSISTING);
        return clear
                ? Optional.of(
                        ratio.slope(0) > 0
                                ? PERSISTENT
                                : Trend.growing(follows + ", which outgrows the bound in the end"))
                : Optional.empty();
    }

    private static Trend rising(Curve ratio, boolean last) {
        double slope = ratio.slope(0);
        double keep = ratio.keep(0);
        double before = ratio.keep(1);
        // A steep rise that has ended leaves an increment too small to have a share.
        boolean dying =
                keep <= DYING && (before <= DYING || keep < DYING / 2) && keep <= Math.max(before + 5 * STEADY, 0.6);
        if (dying && slope <= (last ? MODEST : SMALL)) {
            return LEVEL;
        }
        if (last && Math.max(slope, Math.abs(ratio.slope(1))) <= SMALL / 2 && ratio.bend(0) <= FLAT) {
            return LEVEL;
        }
        if (last && keep <= SLOWLY_DYING && Math.abs(keep - before) <= STEADY && slope <= LOGARITHMIC_SLOPE) {
            return Trend.bounded("error / bound rises to a limit, slowly");
        }
        // Before the asymptotic range the slope falls ever faster, and then by a large share of itself.
        double fall = -ratio.bend(0);
        if (slope >= REAL && ((fall > SMALL && fall > -1.05 * ratio.bend(1)) || fall > slope / 4)) {
            return Trend.open("the order is still rising");
        }
        boolean persists = Math.min(keep, before) >= PERSISTING
                || (before >= NEARLY_PERSISTING && keep >= before && slope >= LOGARITHMIC_SLOPE);
        // Noise can line four points up. A slow growth must have lasted longer than that.
        boolean lasts = slope >= STEEP_RISE
                || IntStream.range(0, Math.min(5, ratio.count() - 1)).allMatch(back -> ratio.slope(back) > 0);
        return persists && lasts && slope >= REAL ? PERSISTENT : UNSETTLED;
    }

    /** A slope that climbs may be passing 0, so its climb is continued as a geometric series. */
    private static Trend falling(Curve ratio, boolean last) {
        double slope = ratio.slope(0);
        double climb = ratio.bend(0);
        double share = climb / ratio.bend(1);
        boolean staysDown = climb <= FLAT / 10
                || (share > 0 && share < 1 && slope + climb * share / (1 - share) <= (last ? NEARLY_REAL : SMALL))
                || (last
                        && (slope <= STEEP_FALL
                                || (share < 1 && slope + 3 * climb <= SMALL)
                                || Math.abs(slope) + Math.abs(climb) <= FLAT));
        if (staysDown && (ratio.slope(1) <= MODEST || ratio.slope(0) >= -FLAT)) {
            return LEVEL;
        }
        return slope < 0 ? new Trend(Trend.Kind.FALLING, "the order is still falling") : UNSETTLED;
    }

    /** Noise hides how a slope moves, so only a slope that is clear of it, and of any logarithm, decides. */
    private static Trend rough(List<Step> steps, Curve ratio, boolean last) {
        Trend noisy = Trend.open("the errors are too irregular to show an order");
        // The largest error moves from node to node, which leaves a wobble that dies away.
        if (IntStream.range(0, 3).allMatch(back -> Math.abs(ratio.slope(back)) <= SMALL)
                && Math.abs(ratio.slope(0) + ratio.slope(1)) <= SMALL
                && ratio.slope(0) <= Math.max(FLAT, Math.max(ratio.slope(1), ratio.slope(2)))) {
            return LEVEL;
        }
        if (ratio.count() < 6) {
            return noisy;
        }
        Scatter whole = Scatter.of(ratio);
        Scatter late = Scatter.of(ratio, 0, LEAST_STEPS);
        if (whole.slope() + 3 * whole.doubt() <= SMALL && late.slope() - late.doubt() <= SMALL) {
            return LEVEL;
        }
        if (last && whole.slope() <= SMALL && late.slope() - 2 * late.doubt() <= SMALL && setsNoRecord(ratio)) {
            return Trend.bounded("error / bound wobbles, and sets no new record");
        }
        double least = Math.min(whole.slope() - 4 * whole.doubt(), late.slope() + late.doubt());
        boolean persists = least >= 2 * REAL && late.slope() + 2 * late.doubt() >= 0.7 * whole.slope();
        return persists && least > allowance(steps, ratio) ? PERSISTENT : noisy;
    }

    /** Compares the last four rungs with the eight before, over which a logarithm gains 40%. */
    private static boolean setsNoRecord(Curve ratio) {
        IntFunction<Double> highest = from ->
                IntStream.range(from, from + 4).mapToDouble(ratio::value).max().orElseThrow();
        return ratio.count() >= 12 && highest.apply(0) <= 1.02 * Math.max(highest.apply(4), highest.apply(8));
    }

    /** Returns the slope that logarithms may leave which the claim allows: at the next simple power, or its own with a shift. */
    private static double allowance(List<Step> steps, Curve ratio) {
        return Law.ofBounds(steps)
                .map(claim -> {
                    double simple = Math.ceil(2 * (claim.power() - Law.SAME)) / 2;
                    double gap = simple - claim.power();
                    double logs = gap > Law.SAME ? Math.ceil(simple) + 1 : claim.logs() / 2;
                    return logs / ratio.logSize(ratio.count() / 4) - gap;
                })
                .orElse(0.0);
    }
}
