package dev.layerbench.core.internal.kernel;

import static dev.layerbench.core.internal.kernel.TiledLine.LANES;

import java.util.Arrays;

/** The loops over a {@link TiledLine}, in a scalar and a vector form. As in {@link Loops}, the two agree to the bit. */
public abstract class LineLoops {
    /** Added to each right-hand side, whose largest entry is near 1, so that nothing decays into the slow subnormal floats. */
    static final float FLOOR = 1e-16f;

    LineLoops() {}

    /** Returns the scalar form, or, if it is known to be available, the vector form. */
    public static LineLoops of(boolean vector) {
        return vector ? VectorForm.LOOPS : ScalarLineLoops.INSTANCE;
    }

    /** Writes each row's residual over its pivot, and returns the largest size of one; NaN if any is. */
    public abstract double residual(ExactLine line, double[] out);

    /** Sets {@code out = a x + b y}. */
    public abstract void combine(float[] out, float[] a, float[] x, float[] b, float[] y, int end);

    /** Adds {@code a x} to {@code out}. */
    public abstract void addProduct(float[] out, float[] a, float[] x, int end);

    /** Takes the matrix times the corrections from a line's residual, and eliminates the line before, whose residual has been solved for. */
    public abstract void eliminate(TiledLine line, TiledLine before, TiledLine after);

    /** Writes the line's weights on the line after, times that one's residual. */
    public abstract void couple(TiledLine line, TiledLine after, float[] out);

    /** Adds {@code change} to the residual, and that sum to the correction. */
    public abstract void correct(TiledLine line, float[] change);

    /** Runs each lane's recurrence {@code carry = values + weights carry} over some rows, and leaves its end in {@code carry}. */
    abstract void reduce(float[] weights, float[] values, int first, int stride, int rows, float[] carry);

    /** The same, and overwrites the values with each step's. */
    abstract void sweep(float[] weights, float[] values, int first, int stride, int rows, float[] carry);

    /** Writes each lane's sums of {@code x x}, {@code x y} and {@code x z}, and its largest |x|, into four rows of {@code sums}. */
    public abstract void products(float[] x, float[] y, float[] z, int end, float[] sums);

    /** Sets {@code step = a x + b y + c z}; and then y to {@code x - step}, and z to {@code ratio y - step} with the old y. The weights are a, b, c and the ratio. */
    public abstract void mix(float[] step, float[] x, float[] y, float[] z, float[] weights, int end);

    /** Solves with a line's factors. Each recurrence runs twice: once to find what enters each run, and once from that. {@code carry} has a slot for each lane. */
    public final void solve(TiledLine line, float[] values, float[] carry) {
        int rows = line.end / LANES - 1;
        Arrays.fill(carry, 0);
        reduce(line.lower, values, LANES, LANES, rows, carry);
        float entering = 0;
        for (int lane = 0; lane < LANES; lane++) {
            float leaving = carry[lane] + line.lowerAcross[lane] * entering;
            carry[lane] = entering;
            entering = leaving;
        }
        sweep(line.lower, values, LANES, LANES, rows, carry);
        Arrays.fill(carry, 0);
        reduce(line.upper, values, line.end - LANES, -LANES, rows, carry);
        entering = 0;
        for (int lane = LANES - 1; lane >= 0; lane--) {
            float leaving = carry[lane] + line.upperAcross[lane] * entering;
            carry[lane] = entering;
            entering = leaving;
        }
        sweep(line.upper, values, line.end - LANES, -LANES, rows, carry);
    }

    private static final class VectorForm {
        static final LineLoops LOOPS = WarmUp.smoothing(Loops.load("VectorLineLoops", LineLoops.class));
    }
}
