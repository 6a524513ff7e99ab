package dev.layerbench.core.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls {@link VectorArithmetic} through handles that the JIT compiler cannot see through. Inlined into a large caller,
 * the vector loops exhaust its inlining budget, their vectors are boxed, and they run several times slower.
 */
final class VectorLoops extends Loops {
    private final MethodHandle assemble =
            find("assemble", boolean.class, Panel.class, Spacing.class, Coefficients.class, double.class, double.class);
    private final MethodHandle eliminate = find("eliminate", void.class, Panel.class, double[].class);
    private final MethodHandle invertEnds = find("invertEnds", void.class, Panel.class, double[].class);
    private final MethodHandle dot =
            find("dot", void.class, double[].class, double[].class, int.class, int.class, double[].class, int.class);

    private final MethodHandle forward = find("forward", void.class, Panel.class, double[].class, double[].class);
    private final MethodHandle backward =
            find("backward", void.class, Panel.class, double[].class, double[].class, double.class);
    private final MethodHandle backwardAndProject =
            find("backwardAndProject", void.class, Panel.class, double[].class, double[].class, double.class);
    private final MethodHandle distance = find("distance", double.class, double[].class, double[].class, int.class);

    @Override
    public boolean assemble(Panel panel, Spacing spacing, Coefficients values, double span, double identity) {
        try {
            return (boolean) assemble.invokeExact(panel, spacing, values, span, identity);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void factor(Panel panel, double[] work) {
        try {
            eliminate.invokeExact(panel, work);
            invertEnds.invokeExact(panel, work);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void dot(double[] weights, double[] values, int from, int to, double[] sums, int at) {
        try {
            dot.invokeExact(weights, values, from, to, sums, at);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void sweep(Panel panel, double[] joints, double[] work, double overshoot) {
        try {
            forward.invokeExact(panel, joints, work);
            backward.invokeExact(panel, joints, work, overshoot);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void sweepAndProject(Panel panel, double[] joints, double[] work, double overshoot) {
        if (panel.isTrimmed()) {
            super.sweepAndProject(panel, joints, work, overshoot);
            return;
        }
        try {
            forward.invokeExact(panel, joints, work);
            backwardAndProject.invokeExact(panel, joints, work, overshoot);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public double distance(double[] coarse, double[] fine, int stride) {
        try {
            return (double) distance.invokeExact(coarse, fine, stride);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup()
                    .findStatic(VectorArithmetic.class, name, MethodType.methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no vector loop " + name, e);
        }
    }

    private static RuntimeException unchecked(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException runtime ? runtime : new IllegalStateException(cause);
    }
}
