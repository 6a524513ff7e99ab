package dev.layerbench.core.internal.linear;

/** Operations on whole arrays. */
public final class Vectors {
    private Vectors() {}

    /** Four sums hide the wait for each addition. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    public static void add(double factor, double[] values, double[] to) {
        for (int i = 0; i < values.length; i++) {
            to[i] += factor * values[i];
        }
    }

    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** Returns NaN if any is. The sizes' bit patterns are ordered as they are, and compare more quickly. */
    public static double largest(double[] values) {
        long largest = 0;
        for (double value : values) {
            long bits = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
            if (bits > largest) {
                largest = bits;
            }
        }
        return Double.longBitsToDouble(largest);
    }
}
