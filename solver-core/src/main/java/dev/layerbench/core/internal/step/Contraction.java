package dev.layerbench.core.internal.step;

/**
 * How much of a first Newton correction was left in a recent step. While that is rounding, a step that starts as close needs no second
 * iteration to show it (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8). Corrections are shares of the solution.
 */
final class Contraction {
    /**
     * A kink in the equation can spoil the estimate until it is measured again. What is then missed is a part of the first correction, which
     * from a {@link Predictor}'s guess is about the step's own truncation error. Even so, no larger one is left unchecked.
     */
    private static final double MOST_UNCHECKED = 1e-6;

    private static final double MOST_LEFT = 1e-14;

    /** After this many steps it is measured again. */
    private static final int LASTS = 8;

    private double first;
    private double second;
    private int stepsLeft;

    void forget() {
        stepsLeft = 0;
    }

    void measured(double firstCorrection, double secondCorrection) {
        first = firstCorrection;
        second = secondCorrection;
        stepsLeft = LASTS;
    }

    /** Returns true if this step's first correction leaves nothing, whether the iteration converges linearly or quadratically. */
    boolean settles(double correction) {
        double ratio = correction / first;
        stepsLeft = Math.max(-1, stepsLeft - 1);
        return stepsLeft >= 0 && correction <= MOST_UNCHECKED && second * Math.max(ratio, ratio * ratio) <= MOST_LEFT;
    }
}
