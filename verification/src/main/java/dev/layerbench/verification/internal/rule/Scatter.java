package dev.layerbench.verification.internal.rule;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A straight line through the logarithms of values that are too rough to be followed point by point.
 *
 * @param doubt the standard error of the slope
 */
record Scatter(double slope, double doubt) {
    /** Eight rungs hold two periods of the usual wobble, that of a kink which moves between the nodes. */
    private static final int WINDOW = 8;

    static Scatter of(Curve curve) {
        return of(curve, 0, Math.min(WINDOW, curve.count()));
    }

    /** Fits {@code count} points, counting back from the point {@code from}. */
    static Scatter of(Curve curve, int from, int count) {
        double[] x =
                IntStream.range(from, from + count).mapToDouble(curve::logSize).toArray();
        double[] y = IntStream.range(from, from + count)
                .mapToDouble(back -> Math.log(curve.value(back)))
                .toArray();
        double meanX = Arrays.stream(x).sum() / count;
        double meanY = Arrays.stream(y).sum() / count;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < count; i++) {
            xx += (x[i] - meanX) * (x[i] - meanX);
            xy += (x[i] - meanX) * (y[i] - meanY);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return new Scatter(xy / xx, Math.sqrt(Math.max(0, yy - xy * xy / xx) / (count - 2) / xx));
    }
}
