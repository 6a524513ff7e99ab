package dev.layerbench.benchmarks.internal.changes;

/** What a change must gain, in twice the logarithm of the likelihood. It grows with the count of places where chance could put one. */
record Prices(double step, double ramp) {
    /** A shorter series says too little of its own noise to get a lower price. */
    private static final int FEWEST_PLACES = 30;

    /** Schwarz's criterion for a place and a size, and a little more, since a false alarm costs more than a miss. A ramp has an end too. */
    static Prices of(int runs) {
        double places = Math.log(Math.max(runs, FEWEST_PLACES));
        return new Prices(2 * places + 3, 3 * places + 3);
    }

    double of(Transition transition) {
        return transition.isStep() ? step : ramp;
    }
}
