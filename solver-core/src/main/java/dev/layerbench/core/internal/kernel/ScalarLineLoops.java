package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.TiledLine.LANES;

/** {@link LineLoops} in plain Java. */
final class ScalarLineLoops extends LineLoops {
    static final LineLoops INSTANCE = new ScalarLineLoops();

    private ScalarLineLoops() {}

    @Override
    public double residual(ExactLine line, double[] out) {
        return line.residual(0, out);
    }

    @Override
    public void combine(float[] out, float[] a, float[] x, float[] b, float[] y, int end) {
        for (int i = LANES; i < end; i++) {
            out[i] = a[i] * x[i] + b[i] * y[i];
        }
    }

    @Override
    public void addProduct(float[] out, float[] a, float[] x, int end) {
        for (int i = LANES; i < end; i++) {
            out[i] += a[i] * x[i];
        }
    }

    @Override
    public void eliminate(TiledLine line, TiledLine before, TiledLine after) {
        float[] x = line.correction;
        float[] residual = line.residual;
        for (int i = LANES; i < line.end; i++) {
            float along = line.west[i] * (x[i - LANES] - x[i]) + line.east[i] * (x[i + LANES] - x[i]);
            float across = line.before[i] * (before.correction[i] - x[i] + before.residual[i])
                    + line.after[i] * (after.correction[i] - x[i]);
            residual[i] = along + across + (residual[i] - line.sum[i] * x[i]) + FLOOR;
        }
    }

    @Override
    public void couple(TiledLine line, TiledLine after, float[] out) {
        float[] weights = line.after;
        float[] values = after.residual;
        for (int i = LANES; i < line.end; i++) {
            out[i] = weights[i] * values[i] + FLOOR;
        }
    }

    @Override
    public void correct(TiledLine line, float[] change) {
        float[] residual = line.residual;
        float[] correction = line.correction;
        for (int i = LANES; i < line.end; i++) {
            residual[i] += change[i];
            correction[i] += residual[i];
        }
    }

    @Override
    void reduce(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        for (int lane = 0; lane < LANES; lane += 4) {
            float a = carry[lane];
            float b = carry[lane + 1];
            float c = carry[lane + 2];
            float d = carry[lane + 3];
            for (int row = 0, i = first + lane; row < rows; row++, i += stride) {
                a = weights[i] * a + values[i];
                b = weights[i + 1] * b + values[i + 1];
                c = weights[i + 2] * c + values[i + 2];
                d = weights[i + 3] * d + values[i + 3];
            }
            carry[lane] = a;
            carry[lane + 1] = b;
            carry[lane + 2] = c;
            carry[lane + 3] = d;
        }
    }

    @Override
    void sweep(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        for (int lane = 0; lane < LANES; lane += 4) {
            float a = carry[lane];
            float b = carry[lane + 1];
            float c = carry[lane + 2];
            float d = carry[lane + 3];
            for (int row = 0, i = first + lane; row < rows; row++, i += stride) {
                a = weights[i] * a + values[i];
                b = weights[i + 1] * b + values[i + 1];
                c = weights[i + 2] * c + values[i + 2];
                d = weights[i + 3] * d + values[i + 3];
                values[i] = a;
                values[i + 1] = b;
                values[i + 2] = c;
                values[i + 3] = d;
            }
        }
    }

    @Override
    public void products(float[] x, float[] y, float[] z, int end, float[] sums) {
        for (int lane = 0; lane < LANES; lane++) {
            float xx = 0;
            float xy = 0;
            float xz = 0;
            float largest = 0;
            for (int i = LANES + lane; i < end; i += LANES) {
                xx += x[i] * x[i];
                xy += x[i] * y[i];
                xz += x[i] * z[i];
                largest = Math.abs(x[i]) > largest ? Math.abs(x[i]) : largest;
            }
            sums[lane] = xx;
            sums[LANES + lane] = xy;
            sums[2 * LANES + lane] = xz;
            sums[3 * LANES + lane] = largest;
        }
    }

    @Override
    public void mix(float[] step, float[] x, float[] y, float[] z, float[] weights, int end) {
        float a = weights[0];
        float b = weights[1];
        float c = weights[2];
        float ratio = weights[3];
        for (int i = LANES; i < end; i++) {
            float mixed = x[i] * a + y[i] * b + z[i] * c;
            step[i] = mixed;
            z[i] = y[i] * ratio - mixed;
            y[i] = x[i] - mixed;
        }
    }
}
