package dev.layerbench.core.internal.step;

/** Guesses a step's solution from the parabola through the last three, for equal steps. It allocates nothing. */
final class Predictor {
    private static final int POINTS = 3;

    private final double[] second;
    private final double[] third;
    private int known;

    Predictor(int size) {
        second = new double[size];
        third = new double[size];
    }

    /** Takes note that the last solution does not continue those before it. */
    void forget() {
        known = 0;
    }

    /** Overwrites the last step's solution with the guess, and returns false if too few are known for that to be one. */
    boolean predict(double[] last) {
        double[] second = this.second;
        double[] third = this.third;
        for (int i = 0; i < second.length; i++) {
            double value = last[i];
            last[i] = third[i] + 3 * (value - second[i]);
            third[i] = second[i];
            second[i] = value;
        }
        return known++ >= POINTS;
    }
}
