package dev.layerbench.core.internal.nonlocal;

/** The gamma function of a small positive number, to about 1e-15 of itself. */
final class Gamma {
    /** From here on, Stirling's series with six terms is exact in doubles. */
    private static final int LARGE = 12;

    private static final double[] STIRLING = {-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
    };

    private Gamma() {}

    static double of(double value) {
        double product = 1;
        for (int step = 0; step < LARGE; step++) {
            product *= value + step;
        }
        double z = value + LARGE;
        double series = 0;
        for (double term : STIRLING) {
            series = series / (z * z) + term;
        }
        return Math.sqrt(2 * Math.PI / z) * Math.pow(z, z) * Math.exp(-z) * Math.exp(series / z) / product;
    }
}
