package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The claim {@code error <= C bound}, with one C for every eps and mu.
 *
 * @param spaceOrder with a formula, its leading power of 1/N in a result, and otherwise NaN
 * @param timeOrder the same for 1/M
 * @param bound a formula of N, M, dt, eps and mu; null for {@code N^-spaceOrder + M^-timeOrder}
 */
public record Claim(
        double spaceOrder, double timeOrder, @Nullable String bound) {
    /** Roy and Jha's: order 1 in space and 2 in time. */
    public static final Claim PAPER = new Claim(1, 2);

    private static final double MIN_ORDER = 0.1;
    private static final double MAX_ORDER = 20;

    /** Checks that both orders are from 0.1 to 20, unless there is a formula. */
    public Claim {
        if (bound == null) {
            require("the space order", spaceOrder);
            require("the time order", timeOrder);
        }
    }

    /** The bound {@code N^-spaceOrder + M^-timeOrder}. */
    public Claim(double spaceOrder, double timeOrder) {
        this(spaceOrder, timeOrder, null);
    }

    /** Returns the claim of a bound as a paper prints it, such as {@code N^-1 ln N + dt^2}. It is read when it is verified. */
    public static Claim of(String bound) {
        return new Claim(Double.NaN, Double.NaN, bound);
    }

    String formula(boolean steady) {
        return bound != null
                ? bound
                : "N^-" + Numbers.brief(spaceOrder) + (steady ? "" : " + M^-" + Numbers.brief(timeOrder));
    }

    private static void require(String name, double order) {
        if (!(order >= MIN_ORDER && order <= MAX_ORDER)) {
            throw new IllegalArgumentException(name + " is " + Numbers.brief(order) + "; it must be from 0.1 to 20");
        }
    }
}
