package dev.layerbench.core.reference;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Distances that close in on a point, two to each halving. A term sampled along them shows the scales on which it is
 * not smooth: there its third difference does not shrink eightfold with each halving.
 */
final class Approach {
    private static final double RATIO = Math.sqrt(2);

    /** The weights that cancel a quadratic on these distances, from the nearest point outward. */
    private static final double[] DIFFERENCE = {-2 * RATIO, 2 + 3 * RATIO, -(3 + RATIO), 1};

    /** A difference below this share of the values is their rounding. */
    private static final double ROUNDING = 1e-12;

    /** Increasing. */
    final double[] distances;

    Approach(double nearest, double farthest) {
        int count = Math.max(0, (int) (2 * Math.log(farthest / nearest) / Math.log(2)) + 1);
        distances = new double[count];
        for (int j = 0; j < count; j++) {
            int steps = count - 1 - j;
            distances[j] = Math.scalb(steps % 2 == 0 ? farthest : farthest / RATIO, -(steps / 2));
        }
    }

    /**
     * Raises {@code influence} at each distance where the values are not smooth, to the share by which that could move
     * the solution.
     *
     * @param typical the term's size elsewhere; NaN for a term that counts against its size at the place itself
     * @param gains at each distance, how much a feature that narrow moves the solution, beside one as wide as the domain
     */
    void weigh(double[] values, double typical, double[] gains, double[] influence) {
        double size = typical;
        for (int j = 0; j < distances.length; j++) {
            double weighed = Math.abs(values[j]) * gains[j];
            size = Double.isFinite(weighed) ? Math.max(size, weighed) : size;
        }
        for (int j = 0; j + 6 < distances.length; j++) {
            double here = difference(values, j);
            double local = Math.abs(values[j]) + Math.abs(values[j + 3]);
            if (here > ROUNDING * local
                    && 4 * here > Math.max(difference(values, j + 2), difference(values, j + 3) / 3)) {
                double share = here / (Double.isNaN(size) ? local : size) * gains[j + 2];
                influence[j + 2] = share > influence[j + 2] ? Math.min(1, share) : influence[j + 2];
            }
        }
    }

    /** Returns the gains of a term that the solution follows however narrow its feature is. */
    double[] fullGains() {
        double[] gains = new double[distances.length];
        Arrays.fill(gains, 1);
        return gains;
    }

    /** Returns the median size of the finite values, which a spike among them does not move. */
    static double typical(DoubleStream values) {
        double[] sizes = values.filter(Double::isFinite).map(Math::abs).sorted().toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    private static double difference(double[] values, int from) {
        return Math.abs(Polynomials.dot(DIFFERENCE, 0, values, from, DIFFERENCE.length));
    }

    /** Returns cuts, a factor 4 apart, that bring each scale with a notable influence into view. */
    double[] cuts(double[] influence, double notable) {
        DoubleStream.Builder cuts = DoubleStream.builder();
        double covered = 0;
        for (int j = 0; j < distances.length; j++) {
            if (influence[j] > notable && 2 * distances[j] > covered) {
                covered = 4 * Math.max(covered, distances[j]);
                cuts.add(covered);
            }
        }
        return cuts.build().toArray();
    }
}
