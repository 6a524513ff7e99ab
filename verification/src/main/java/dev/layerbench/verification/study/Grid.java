package dev.layerbench.verification.study;

import dev.layerbench.core.internal.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** The values of eps and mu to sweep: every pair of them. */
public record Grid(List<Double> eps, List<Double> mu) {
    /** The smallest value of a parameter. Below it, {@code 1 / eps^2} would soon overflow. */
    public static final double MIN_VALUE = 1e-100;

    /** The largest value of a parameter. */
    public static final double MAX_VALUE = 1e10;

    /** The most pairs in a grid. */
    public static final int MAX_CELLS = 10_000;

    /** All 17 x 17 decades from 1 to 1e-16. */
    public static final Grid DECADES = new Grid(decades(), decades());

    /** Checks the limits, and drops repeated values. */
    public Grid {
        eps = checked("eps", eps);
        mu = checked("mu", mu);
        if ((long) eps.size() * mu.size() > MAX_CELLS) {
            throw new IllegalArgumentException("the grid has " + eps.size() + " x " + mu.size()
                    + " pairs of eps and mu; the limit is " + MAX_CELLS);
        }
    }

    /** Returns the grid of one pair. */
    public static Grid of(double eps, double mu) {
        return new Grid(List.of(eps), List.of(mu));
    }

    private static List<Double> decades() {
        return IntStream.rangeClosed(0, 16)
                .mapToObj(power -> Double.valueOf("1e-" + power))
                .toList();
    }

    private static List<Double> checked(String name, List<Double> values) {
        if (values.isEmpty()) {
            throw new IllegalArgumentException(name + " has no values; it needs at least one");
        }
        for (double value : values) {
            if (!(value >= MIN_VALUE && value <= MAX_VALUE)) {
                throw new IllegalArgumentException(name + " is " + Numbers.brief(value) + "; it must be positive, from "
                        + Numbers.brief(MIN_VALUE) + " to " + Numbers.brief(MAX_VALUE));
            }
        }
        return values.stream().distinct().toList();
    }
}
