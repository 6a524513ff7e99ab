package dev.layerbench.core.mesh;

/**
 * Equidistributes {@code 2/L + a exp(-a s) + b exp(-b (L - s))} over a piece, with {@code a} and {@code b} a third of
 * the two layer rates. Each node is found from its nearer end, by Newton's method inside a bracket.
 */
final class BakhvalovNodes {
    private static final int MAX_ITERATIONS = 200;

    /** After a Newton step this small, relative to the cell, the error is its square. */
    private static final double CONVERGED = 1e-7;

    /** Beyond this exponent a layer adds nothing to a double. */
    private static final double FADED = 700;

    private BakhvalovNodes() {}

    static void place(double[] offsets, int first, int cells, double length, double startRate, double endRate) {
        double a = startRate / 3;
        double b = endRate / 3;
        double total = 2 - Math.expm1(-a * length) - Math.expm1(-b * length);
        double toMiddle = 1 - Math.expm1(-a * length / 2) + decay(b * length / 2) - decay(b * length);
        int fromStart = Math.min(cells - 1, (int) (cells * toMiddle / total));
        placeFromEnd(offsets, first, 1, fromStart, total, cells, length, a, b);
        placeFromEnd(offsets, first + cells, -1, cells - 1 - fromStart, total, cells, length, b, a);
    }

    private static void placeFromEnd(
            double[] offsets,
            int end,
            int inward,
            int count,
            double total,
            int cells,
            double length,
            double near,
            double far) {
        double previous = 0;
        double step = 0;
        for (int k = 1; k <= count; k++) {
            double s = invert(k * total / cells, previous, previous + step, length, near, far);
            offsets[end + inward * k] = inward * s;
            step = s - previous;
            previous = s;
        }
    }

    private static double invert(double target, double previous, double guess, double length, double near, double far) {
        double low = previous;
        double high = length;
        double s = Math.min(guess, length / 2);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double nearDecay = decay(near * s);
            double farDecay = decay(far * (length - s));
            double smooth = 2 * s / length + (farDecay == 0 ? 0 : -farDecay * Math.expm1(-far * s));
            // Each form keeps its digits where the other cancels.
            double excess =
                    nearDecay > 0.5 ? smooth - Math.expm1(-near * s) - target : (1 - target) + smooth - nearDecay;
            double next = s - excess / (2 / length + near * nearDecay + far * farDecay);
            if (Math.abs(next - s) <= CONVERGED * (next - previous)) {
                return next;
            }
            if (excess > 0) {
                high = s;
            } else {
                low = s;
            }
            s = next > low && next < high ? next : (low + high) / 2;
        }
        return s;
    }

    private static double decay(double exponent) {
        return exponent > FADED ? 0 : Math.exp(-exponent);
    }
}
