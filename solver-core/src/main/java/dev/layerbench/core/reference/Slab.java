package dev.layerbench.core.reference;

import java.util.Arrays;
import java.util.List;

/** The solution over one stretch of time: for each element, a polynomial in x at each of the slab's levels. Thread-safe. */
final class Slab {
    private static final GaussElement SPACE = Order.MAIN.space();

    /** The coefficients of each polynomial. */
    static final int TERMS = SPACE.n;

    /** The start and the stages. A steady solution has fewer. */
    static final int LEVELS = Order.MAIN.time().times.length;

    final double from;
    final double to;
    final Span[] spans;

    private final double[] times;
    private final double[] data;
    private final int unknowns;
    private boolean inPowers;

    /** A steady solution has {@code from == to}. The values are by element, level, unknown and Gauss point, and are kept. */
    Slab(double from, double to, Span[] spans, int unknowns, double[] values) {
        this.unknowns = unknowns;
        this.from = from;
        this.to = to;
        this.spans = spans;
        times = values.length == 2 * TERMS * unknowns * spans.length ? RadauRule.STEADY.times : Order.MAIN.time().times;
        data = values;
    }

    /** Returns the one of consecutive slabs that holds a time, ready to be read. */
    static Slab at(List<Slab> slabs, double t) {
        int low = 0;
        int high = slabs.size() - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (slabs.get(middle).to < t) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        slabs.get(low).open();
        return slabs.get(low);
    }

    /** Overwrites {@code weights} with each level's weight at a time. */
    void weightsAt(double t, double[] weights) {
        Polynomials.weights(times, from == to ? 1 : (t - from) / (to - from), weights);
    }

    /** Returns the last element that starts at or before a point. */
    int elementAt(double anchor, double offset) {
        return Span.holding(spans, anchor, offset);
    }

    /** Most slabs of a solution are never read, so their values become powers only now. */
    synchronized void open() {
        double[] work = new double[inPowers ? 0 : TERMS];
        for (int at = 0; !inPowers && at < data.length; at += TERMS) {
            SPACE.valuesToPowers(data, at, work);
        }
        inPowers = true;
    }

    /** Returns the value in the middle of an element, after {@link #open}. */
    double middle(int element, int unknown, double t) {
        double[] weights = new double[LEVELS];
        double[] powers = new double[TERMS];
        weightsAt(t, weights);
        polynomial(element, unknown, weights, powers);
        return powers[0];
    }

    /** Writes an element's polynomial on [-1, 1] into {@code powers}, after {@link #open}. */
    void polynomial(int element, int unknown, double[] weights, double[] powers) {
        Arrays.fill(powers, 0);
        for (int level = 0, at = (element * times.length * unknowns + unknown) * TERMS;
                level < times.length;
                level++, at += unknowns * TERMS) {
            for (int power = 0; weights[level] != 0 && power < TERMS; power++) {
                powers[power] += weights[level] * data[at + power];
            }
        }
    }
}
