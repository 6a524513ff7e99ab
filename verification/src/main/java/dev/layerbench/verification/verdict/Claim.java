package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;

/** The claim {@code error <= C (N^-spaceOrder + M^-timeOrder)}, with one C for every eps and mu. */
public record Claim(double spaceOrder, double timeOrder) {
    /** Roy and Jha's: order 1 in space and 2 in time. */
    public static final Claim PAPER = new Claim(1, 2);

    private static final double MIN_ORDER = 0.1;
    private static final double MAX_ORDER = 20;

    /** Checks that both orders are from 0.1 to 20. */
    public Claim {
        require("the space order", spaceOrder);
        require("the time order", timeOrder);
    }

    private static void require(String name, double order) {
        if (!(order >= MIN_ORDER && order <= MAX_ORDER)) {
            throw new IllegalArgumentException(name + " is " + Numbers.brief(order) + "; it must be from 0.1 to 20");
        }
    }
}
