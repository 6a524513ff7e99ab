package dev.layerbench.verification.internal.formula.evaluate;

import dev.layerbench.verification.internal.formula.Op;

/**
 * The usual functions over many points, to a unit or two in the last place and three times as fast as {@link Math}'s. Each takes
 * the nearest entry of a table, and a short series for the rest. The result may be the argument's own array.
 */
final class ArrayFunctions {
    private static final int BITS = 8;
    private static final int ENTRIES = 1 << BITS;

    /** Adding this rounds to a whole number, and leaves that in the low bits. */
    private static final double ROUND = 0x1.8p52;

    private ArrayFunctions() {}

    /** Returns true if it wrote NaN for a large exponential. {@code spare} is overwritten. */
    static boolean exp(double[] a, double[] out, int count, double[] spare) {
        Powers.remainders(a, spare, count);
        return Powers.scale(a, spare, out, count);
    }

    static void sin(double[] a, double[] out, int count) {
        Sines.sample(a, out, count, false);
    }

    static void cos(double[] a, double[] out, int count) {
        Sines.sample(a, out, count, true);
    }

    /** {@code exp(x) = 2^(k / 256) exp(r)}. */
    private static final class Powers {
        private static final double PER_UNIT = ENTRIES / 0x1.62e42fefa39efp-1;

        /** ln(2) / 256 in two parts, the first so short that its multiples are exact. */
        private static final double STEP = 0x1.62e42feep-1 / ENTRIES;

        private static final double STEP_REST = 0x1.a39ef35793c76p-33 / ENTRIES;
        private static final double LEAST_NORMAL = -700;
        private static final int TO_EXPONENT = 52 - BITS;

        /** The bits of {@code 2^(j / 256)}, less what j itself adds when k is shifted into the exponent. */
        private static final long[] TABLE = new long[ENTRIES];

        static {
            for (int j = 0; j < ENTRIES; j++) {
                TABLE[j] =
                        Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / ENTRIES)) - ((long) j << TO_EXPONENT);
            }
        }

        /** Writes {@code exp(r) - 1}. It is a pass of its own, since the compiler turns only this half into vector code. */
        static void remainders(double[] a, double[] out, int count) {
            for (int i = 0; i < count; i++) {
                double k = (a[i] * PER_UNIT + ROUND) - ROUND;
                double r = a[i] - k * STEP - k * STEP_REST;
                out[i] = r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24)));
            }
        }

        static boolean scale(double[] a, double[] remainders, double[] out, int count) {
            boolean large = false;
            for (int i = 0; i < count; i++) {
                double x = a[i];
                if (x > LEAST_NORMAL && x <= Op.LARGE) {
                    long k = Double.doubleToRawLongBits(x * PER_UNIT + ROUND);
                    double power = Double.longBitsToDouble(TABLE[(int) k & (ENTRIES - 1)] + (k << TO_EXPONENT));
                    out[i] = power + power * remainders[i];
                } else {
                    large |= x > Op.LARGE;
                    out[i] = x > Op.LARGE ? Double.NaN : Op.exp(x);
                }
            }
            return large;
        }
    }

    /** {@code sin(x) = sin(k pi / 128 + r)}. */
    private static final class Sines {
        private static final int QUARTER = ENTRIES / 4;
        private static final double PER_UNIT = 2 * QUARTER / Math.PI;

        /** pi / 128 in three parts, the first two so short that their multiples are exact up to {@link #LARGEST}. */
        private static final double STEP = 0x1.921fb544p0 / QUARTER;

        private static final double STEP_REST = 0x1.0b4611a6p-34 / QUARTER;
        private static final double STEP_LAST = 0x1.3198a2e037073p-69 / QUARTER;
        private static final double LARGEST = 2e4;
        private static final double[] TABLE = new double[ENTRIES];

        static {
            for (int j = 0; j <= QUARTER; j++) {
                // The cosine corrects for the rounding of the angle.
                double angle = j * (STEP + STEP_REST);
                double sine = StrictMath.sin(angle) + StrictMath.cos(angle) * ((j * STEP - angle) + j * STEP_REST);
                TABLE[(2 * QUARTER + j) % ENTRIES] = 0 - sine;
                TABLE[(ENTRIES - j) % ENTRIES] = 0 - sine;
                TABLE[j] = sine;
                TABLE[2 * QUARTER - j] = sine;
            }
        }

        static void sample(double[] a, double[] out, int count, boolean cosine) {
            int phase = cosine ? QUARTER : 0;
            for (int i = 0; i < count; i++) {
                double x = a[i];
                if (Math.abs(x) < LARGEST) {
                    double rounded = x * PER_UNIT + ROUND;
                    int j = (int) Double.doubleToRawLongBits(rounded) + phase;
                    double k = rounded - ROUND;
                    double r = x - k * STEP - k * STEP_REST - k * STEP_LAST;
                    double rr = r * r;
                    double sine = r + r * rr * (-1.0 / 6 + rr * (1.0 / 120 - rr * (1.0 / 5040)));
                    double cosineLessOne = rr * (-0.5 + rr * (1.0 / 24 - rr * (1.0 / 720)));
                    double near = TABLE[j & (ENTRIES - 1)];
                    out[i] = near + (near * cosineLessOne + TABLE[(j + QUARTER) & (ENTRIES - 1)] * sine);
                } else {
                    out[i] = cosine ? Math.cos(x) : Math.sin(x);
                }
            }
        }
    }
}
