package dev.layerbench.core.internal.nonlocal;

import java.util.Arrays;

/**
 * {@code t^-order} as a sum of {@code weight exp(-rate t)}, to about 1e-13 of itself, from a shortest time to a longest. It is the
 * trapezoid rule for the gamma function's integral, after the substitution {@code exp(y - exp(-y))} (McLean, Exponential sum
 * approximations for t^-beta, 2018). Immutable.
 */
final class ExponentialSum {
    /** The rule's error is about {@code exp(-pi^2 / spacing)}. */
    private static final double SPACING = 0.28;

    /** Beyond this exponent a term is below the rounding of the sum. */
    private static final double FADED = 36;

    /** The rates increase. The first is 0, and stands for all that are too slow to change within the longest time. */
    private final double[] rates;

    private final double[] weights;

    ExponentialSum(double order, double shortest, double longest) {
        int first = (int) Math.floor(-Math.log(FADED / order + 1) / SPACING);
        int slow = (int) Math.floor(-Math.log(FADED) / SPACING);
        int last = (int) Math.ceil((Math.log(FADED * longest) - Math.log(shortest)) / SPACING);
        rates = new double[last - slow + 1];
        weights = new double[rates.length];
        double factor = SPACING / Gamma.of(order);
        for (int point = first; point <= last; point++) {
            double y = point * SPACING;
            double logRate = y - Math.exp(-y) - Math.log(longest);
            int term = Math.max(0, point - slow);
            rates[term] = term == 0 ? 0 : Math.exp(logRate);
            weights[term] += factor * (1 + Math.exp(-y)) * Math.exp(order * logRate);
        }
    }

    int count() {
        return rates.length;
    }

    double rate(int term) {
        return rates[term];
    }

    double weight(int term) {
        return weights[term];
    }

    /** Returns how many terms, from the slowest, have not faded after a time. */
    int lasting(double time) {
        int found = Arrays.binarySearch(rates, FADED / time);
        return found >= 0 ? found : -found - 1;
    }
}
