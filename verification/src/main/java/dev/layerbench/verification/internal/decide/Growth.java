package dev.layerbench.verification.internal.decide;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Judges error / bound along one path. If the errors follow a law, that is compared with the bound's. If they follow
 * none, the ratio's own gains decide.
 */
public final class Growth {
    /** Three gains are the fewest that show how a gain's change changes. */
    public static final int LEAST_SIZES = 4;

    /** A law whose score is within this factor of the best is not ruled out. */
    private static final double RIVAL = 3;

    /** A law confirms only once its leading term is within this factor of the error; beyond its square, it is no rival. */
    private static final double ARRIVED = 1.25;

    /** A ratio that gains no more than this in a doubling is level. A logarithm gains 0.05 at N = 1e6. */
    private static final double FLAT = 0.005;

    /** Without a law, growth must gain this much in each doubling, and a dying rise may have no more left. */
    private static final double CLEAR = 0.11;

    /** The share of its gain that a doubling keeps: at least the first in lasting growth, at most the second in a dying term. */
    private static final double LASTING = 0.9;

    private static final double DYING = 0.8;

    /** Noise and a ratio's approach to its limit can give this factor, so without a law it must gain more, unless it is precise. */
    private static final double CHANCE = 3;

    private static final double PRECISE = 0.02;

    /** Four rungs hold a period of the usual wobble, that of a kink which moves between the nodes. */
    private static final int PERIOD = 4;

    private Growth() {}

    /**
     * Judges sharp errors at increasing sizes.
     *
     * @param bound the law that the bound has in the end
     * @param last whether no more sizes can be had, so that weaker evidence must serve
     */
    public static Trend judge(List<Observation> path, Law bound, boolean last) {
        if (path.size() < LEAST_SIZES) {
            return Trend.TOO_SHORT;
        }
        Observation end = path.get(path.size() - 1);
        Observation start = path.get(path.size() - LEAST_SIZES);
        if (end.size() < 7.5 * start.size()) {
            return Trend.TOO_CLOSE;
        }
        double[] gains = gains(path, bound, bound);
        if (isDying(gains, CLEAR / 4)) {
            return Trend.LEVELS_OFF;
        }
        boolean smooth = isSmooth(gains);
        Trend own = smooth ? smooth(path, gains, gains(path, bound, allowedBy(bound)), last) : rough(path, bound, last);
        // Dividing by the bound removes what rounding M does to both.
        List<Fit> fits = Fit.best(path, each -> each.ratio() * bound.of(each.size()), bound);
        // Six errors of a ratio that wobbles may follow a law loosely by chance.
        // So may those of a ratio that has stopped moving, if the first of them are from coarse meshes.
        boolean loose = !fits.isEmpty() && fits.get(0).misfit() > RIVAL;
        boolean stopped = last && Math.max(Math.abs(gains[0]), Math.abs(gains[1])) <= FLAT / 4;
        return fits.isEmpty() || (loose && (!smooth || stopped)) ? own : byLaw(fits, bound, own, gains[0]);
    }

    /** Returns true if the ratio's last two gains, and the change between them, are too small to tell from none. */
    static boolean endsLevel(List<Observation> path) {
        double[] gains = gains(path, Law.CONSTANT, Law.CONSTANT);
        return gains.length >= 2
                && Math.max(Math.max(gains[0], gains[1]), gains[0] - gains[1]) <= Law.RESOLUTION * Math.log(2);
    }

    /** Returns true if the ratio has risen in each of its last three doublings. */
    static boolean rises(List<Observation> path) {
        return Arrays.stream(gains(path, Law.CONSTANT, Law.CONSTANT))
                .limit(LEAST_SIZES - 1)
                .allMatch(gain -> gain > 0);
    }

    /** The best law decides if its rivals agree. Otherwise the ratio's {@code own} trend does, unless it contradicts that law. */
    private static Trend byLaw(List<Fit> fits, Law bound, Trend own, double gain) {
        Fit best = fits.get(0);
        boolean within = best.law().isWithin(bound);
        boolean unrivalled = fits.stream()
                .filter(fit -> fit.score() <= RIVAL * best.score() && fit.hasArrived(ARRIVED * ARRIVED))
                .allMatch(fit -> fit.law().isWithin(bound) == within);
        if (within) {
            // A ratio that falls slowly may be a power just beyond a bound with a logarithm.
            boolean doubted = own.isGrowing() || (!unrivalled && gain < -FLAT && gain > -CLEAR && bound.logs() > 0);
            return unrivalled && best.hasArrived(ARRIVED) ? Trend.LEVELS_OFF : doubted ? Trend.UNSETTLED : own;
        }
        // A refutation is an accusation, so a law within the bound that fits as closely stays a rival, however many its
        // constants.
        boolean excused = fits.stream()
                .anyMatch(fit -> fit.law().isWithin(bound)
                        && fit.hasArrived(ARRIVED)
                        && fit.misfit() <= Math.max(1, best.misfit()));
        if (unrivalled && !excused && best.hasArrived(2)) {
            return bound.power() - best.law().power() >= CLEAR ? Trend.GROWS : Trend.OUTGROWS;
        }
        return own.isGrowing() ? own : Trend.MAY_OUTGROW;
    }

    /** A bound such as N^-0.95 allows the logarithms that come with the next simple power. */
    private static Law allowedBy(Law bound) {
        double simple = Math.ceil(2 * bound.power() - 1e-4) / 2;
        return simple > bound.power() + 1e-4 ? new Law(simple, Math.ceil(simple) + 1) : bound;
    }

    /** Returns the logarithm of the ratio, with another law in place of the bound's. */
    private static double log(Observation at, Law bound, Law law) {
        return Math.log(at.ratio() * bound.of(at.size()) / law.of(at.size()));
    }

    /** Returns what that gains in a doubling, from the last rung backward. */
    private static double[] gains(List<Observation> path, Law bound, Law law) {
        return IntStream.iterate(path.size() - 1, index -> index > 0, index -> index - 1)
                .mapToDouble(index -> (log(path.get(index), bound, law) - log(path.get(index - 1), bound, law))
                        / (doublings(path.get(index)) - doublings(path.get(index - 1))))
                .toArray();
    }

    private static double doublings(Observation at) {
        return Math.log(at.size()) / Math.log(2);
    }

    /** The gains of a smooth ratio turn at most once over the last rungs. */
    private static boolean isSmooth(double[] gains) {
        double[] changes = IntStream.range(0, Math.min(PERIOD + 1, gains.length - 1))
                .mapToDouble(back -> gains[back] - gains[back + 1])
                .filter(change -> Math.abs(change) > FLAT / 10)
                .toArray();
        return IntStream.range(1, changes.length)
                        .filter(index -> changes[index] * changes[index - 1] < 0)
                        .count()
                <= 1;
    }

    private static boolean isBeyondChance(List<Observation> path) {
        return path.stream()
                .skip(Math.max(0, path.size() - 3L * PERIOD))
                .anyMatch(each ->
                        CHANCE * each.ratio() <= path.get(path.size() - 1).ratio());
    }

    /** Returns true if the last three gains shrink like a geometric series, with no more than so much left of its sum. */
    private static boolean isDying(double[] gains, double left) {
        return IntStream.of(0, 1).allMatch(back -> gains[back] > 0 && gains[back] <= DYING * gains[back + 1])
                && gains[0] * gains[0] / (gains[1] - gains[0]) <= left
                && isSmooth(gains);
    }

    /** {@code beyond} has the gains over what the bound allows. A fall that slows may be about to turn, so its change is continued. */
    private static Trend smooth(List<Observation> path, double[] gains, double[] beyond, boolean last) {
        if (IntStream.range(0, Math.min(PERIOD + 1, gains.length)).allMatch(back -> gains[back] > 0)
                && Math.min(gains[0], beyond[0]) >= CLEAR
                && gains[0] >= LASTING * gains[1]
                && gains[1] >= CLEAR
                && isBeyondChance(path)) {
            return Trend.GROWS;
        }
        boolean staysDown = gains[0] + 3 * Math.max(0, gains[0] - gains[1]) <= (last ? FLAT : FLAT / 2)
                && gains[0] + gains[1] <= 4 * FLAT;
        return staysDown || (last && isDying(gains, CLEAR)) ? Trend.LEVELS_OFF : Trend.UNSETTLED;
    }

    /** Noise hides how a gain moves. So a line through the last three periods must rise beyond its 99.9% interval, or the ratio set no record. */
    private static Trend rough(List<Observation> path, Law bound, boolean last) {
        int period = Math.min(PERIOD, path.size() / 3);
        if (period < 2) {
            return Trend.IRREGULAR;
        }
        BiFunction<Integer, Law, SimpleRegression> line = (periods, law) -> {
            SimpleRegression fitted = new SimpleRegression();
            path.subList(path.size() - periods * period, path.size())
                    .forEach(each -> fitted.addData(doublings(each), log(each, bound, law)));
            return fitted;
        };
        SimpleRegression whole = line.apply(3, bound);
        SimpleRegression late = line.apply(2, bound);
        double least =
                Math.min(whole.getSlope(), line.apply(3, allowedBy(bound)).getSlope())
                        - whole.getSlopeConfidenceInterval(1e-3);
        // A steep rise that has ended at a kink keeps the line up for some sizes more.
        boolean ended =
                Arrays.stream(gains(path, bound, bound)).limit(PERIOD - 1).allMatch(gain -> gain <= FLAT);
        if (!ended
                && least >= CLEAR / 4
                && (isBeyondChance(path) || (period > 2 && whole.getMeanSquareError() <= PRECISE * PRECISE))
                && late.getSlope() + late.getSlopeStdErr() >= DYING * whole.getSlope()) {
            return Trend.GROWS;
        }
        IntToDoubleFunction highest =
                back -> path.subList(path.size() - (back + 1) * period, path.size() - back * period).stream()
                        .mapToDouble(each -> Math.log(each.ratio()))
                        .max()
                        .orElseThrow();
        boolean noRecord =
                highest.applyAsDouble(0) <= Math.max(highest.applyAsDouble(1), highest.applyAsDouble(2)) + period * FLAT
                        && late.getSlope() - late.getSlopeStdErr() <= FLAT;
        return noRecord && (last || late.getSlope() + 2 * late.getSlopeStdErr() <= FLAT)
                ? Trend.LEVELS_OFF
                : Trend.IRREGULAR;
    }
}
