package dev.layerbench.core.mesh;

/**
 * Equidistributes {@code 2/L + a exp(-a s) + b exp(-b (L - s))} over a piece, with {@code a} and {@code b} a third of
 * the two layer rates. Each node is found from its nearer end. Where the density changes little from node to node, one Taylor
 * series serves a run of them; elsewhere each takes Newton's method inside a bracket.
 */
final class BakhvalovNodes {
    private static final int MAX_ITERATIONS = 200;

    /** After a Newton step this small, relative to the cell, the error is its square. */
    private static final double CONVERGED = 1e-7;

    /** Beyond this exponent a layer adds nothing to a double. */
    private static final double FADED = 700;

    /** A series is used while a layer's exponent changes by at most this, which places a node within 1e-12 of the layer's width. */
    private static final double REACH = 0.05;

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
        double mass = total / cells;
        double previous = 0;
        double step = 0;
        for (int k = 1; k <= count; ) {
            // A layer that is a small share of the density may change by more. That share is largest at these two
            // places.
            double reach = Math.min(
                    length / 8,
                    Math.min(
                            reach(near, previous, length),
                            reach(far, Math.max(0, length - previous - length / 4), length)));
            int placed = step < reach && k > 1
                    ? placeRun(offsets, end, inward, k, count, mass, previous + reach, reach, length, near, far)
                    : 0;
            if (placed == 0) {
                offsets[end + inward * k] = inward * invert(k * mass, previous, previous + step, length, near, far);
            }
            k += Math.max(1, placed);
            previous = inward * offsets[end + inward * (k - 1)];
            step = previous - (k == 2 ? 0 : inward * offsets[end + inward * (k - 2)]);
        }
    }

    /** The series' remainder is the layer's share of the density times the eighth power of the exponent's change. */
    private static double reach(double rate, double distance, double length) {
        double density = rate * decay(rate * distance);
        double share = density / (density + 2 / length);
        return REACH / (rate * Math.sqrt(Math.sqrt(Math.sqrt(share))) + Double.MIN_NORMAL);
    }

    /** Places the nodes from {@code first} on that lie within {@code reach} of {@code centre}, and returns how many. */
    private static int placeRun(
            double[] offsets,
            int end,
            int inward,
            int first,
            int last,
            double mass,
            double centre,
            double reach,
            double length,
            double near,
            double far) {
        double nearTerm = decay(near * centre);
        double farTerm = decay(far * (length - centre));
        double excess = excess(first * mass, centre, length, near, nearTerm, far, farTerm);
        // The mass from the centre to centre + z reach is c1 (z + c2 z^2 + ... + c7 z^7).
        double a = -near * reach;
        double b = far * reach;
        double c1 = 2 * reach / length - a * nearTerm + b * farTerm;
        double inverse = 1 / c1;
        double p = -a * nearTerm * inverse * a;
        double q = b * farTerm * inverse * b;
        double c2 = (p + q) * (1.0 / 2);
        double c3 = (p * a + q * b) * (1.0 / 6);
        double c4 = (p * a * a + q * b * b) * (1.0 / 24);
        double c5 = (p * a * a * a + q * b * b * b) * (1.0 / 120);
        double c6 = (p * a * a * a * a + q * b * b * b * b) * (1.0 / 720);
        double c7 = (p * a * a * a * a * a + q * b * b * b * b * b) * (1.0 / 5040);
        int count = (int) Math.max(0, Math.min(last - first + 1, (c1 * (1 + c2) + excess) / mass + 1));
        double d3 = 2 * c2 * c2 - c3;
        double d4 = 5 * c2 * (c3 - c2 * c2) - c4;
        boolean even = Math.abs(c2) + c3 + c7 < 0x1p-55;
        for (int k = 0; k < count; k++) {
            double w = (k * mass - excess) * inverse;
            double z = w;
            if (!even) {
                // The inverse series to its fourth term, and one Newton step with that series' slope.
                double ww = w * w;
                z += ww * ((d3 * w - c2) + d4 * ww);
                double zz = z * z;
                double miss = ((z - w) + zz * (c2 + c3 * z)) + zz * zz * ((c4 + c5 * z) + zz * (c6 + c7 * z));
                z -= miss * ((1 - 2 * c2 * w) + ww * (3 * d3 + 4 * d4 * w));
            }
            offsets[end + inward * (first + k)] = inward * (centre + reach * z);
        }
        return count;
    }

    /** Returns the mass up to {@code s}, less the target. Each form keeps its digits where the other cancels. */
    private static double excess(
            double target, double s, double length, double near, double nearDecay, double far, double farDecay) {
        double smooth = 2 * s / length + (farDecay == 0 ? 0 : -farDecay * Math.expm1(-far * s));
        return nearDecay > 0.5 ? smooth - Math.expm1(-near * s) - target : (1 - target) + smooth - nearDecay;
    }

    private static double invert(double target, double previous, double guess, double length, double near, double far) {
        double low = previous;
        double high = length;
        double s = Math.min(guess, length / 2);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double nearDecay = decay(near * s);
            double farDecay = decay(far * (length - s));
            double excess = excess(target, s, length, near, nearDecay, far, farDecay);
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

    static double decay(double exponent) {
        return exponent > FADED ? 0 : Math.exp(-exponent);
    }
}
