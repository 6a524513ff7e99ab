package dev.layerbench.core.internal.kernel;

import java.lang.invoke.MethodHandle;

/** Calls {@link LineVectors} through handles, for the reason that {@link VectorLoops} gives. */
final class VectorLineLoops extends LineLoops {
    private final MethodHandle residual = VectorLoops.find(LineVectors.class, "residual");
    private final MethodHandle combine = VectorLoops.find(LineVectors.class, "combine");
    private final MethodHandle addProduct = VectorLoops.find(LineVectors.class, "addProduct");
    private final MethodHandle eliminate = VectorLoops.find(LineVectors.class, "eliminate");
    private final MethodHandle couple = VectorLoops.find(LineVectors.class, "couple");
    private final MethodHandle correct = VectorLoops.find(LineVectors.class, "correct");
    private final MethodHandle reduce = VectorLoops.find(LineVectors.class, "reduce");
    private final MethodHandle sweep = VectorLoops.find(LineVectors.class, "sweep");
    private final MethodHandle products = VectorLoops.find(LineVectors.class, "products");
    private final MethodHandle mix = VectorLoops.find(LineVectors.class, "mix");

    @Override
    public double residual(ExactLine line, double[] out) {
        int whole = out.length - out.length % VectorArithmetic.WIDTH;
        try {
            return Math.max((double) residual.invokeExact(line, whole, out), line.residual(whole, out));
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void combine(float[] out, float[] a, float[] x, float[] b, float[] y, int end) {
        try {
            combine.invokeExact(out, a, x, b, y, end);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void addProduct(float[] out, float[] a, float[] x, int end) {
        try {
            addProduct.invokeExact(out, a, x, end);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void eliminate(TiledLine line, TiledLine before, TiledLine after) {
        try {
            eliminate.invokeExact(line, before, after);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void couple(TiledLine line, TiledLine after, float[] out) {
        try {
            couple.invokeExact(line, after, out);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void correct(TiledLine line, float[] change) {
        try {
            correct.invokeExact(line, change);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    void reduce(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        try {
            reduce.invokeExact(weights, values, first, stride, rows, carry);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    void sweep(float[] weights, float[] values, int first, int stride, int rows, float[] carry) {
        try {
            sweep.invokeExact(weights, values, first, stride, rows, carry);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void products(float[] x, float[] y, float[] z, int end, float[] sums) {
        try {
            products.invokeExact(x, y, z, end, sums);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }

    @Override
    public void mix(float[] step, float[] x, float[] y, float[] z, float[] weights, int end) {
        try {
            mix.invokeExact(step, x, y, z, weights, end);
        } catch (Throwable e) {
            throw VectorLoops.unchecked(e);
        }
    }
}
