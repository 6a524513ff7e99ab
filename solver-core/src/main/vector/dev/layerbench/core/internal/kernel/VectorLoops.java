package dev.layerbench.core.internal.kernel;

import dev.layerbench.core.internal.tile.Tile;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * {@link ScalarLoops} on the Vector API, operation for operation.
 *
 * <p>The JIT compiler boxes vectors, and runs several times slower, in these cases, which the vector loops avoid:
 *
 * <ul>
 *   <li>They are inlined into a large caller. So they are called through handles that it cannot see through.
 *   <li>A method has too many operations: the forward and backward sweeps together are too many.
 *   <li>A vector is passed to or from a helper that it happens not to inline.
 *   <li>On JDK 17, a vector is carried through two nested loops, or a second species of doubles is in use.
 * </ul>
 */
final class VectorLoops extends Loops {
    private static final Class<?> ARITHMETIC = VectorArithmetic.class;
    private static final Class<?> SWEEPS = switch (Tile.LANES / VectorArithmetic.WIDTH) {
        case 2 -> WideSweeps.class;
        case 4 -> MediumSweeps.class;
        default -> NarrowSweeps.class;
    };

    private final MethodHandle assemble = find(ARITHMETIC, "assembleUpwind");
    private final MethodHandle eliminate = find(ARITHMETIC, "eliminate");
    private final MethodHandle invertEnds = find(ARITHMETIC, "invertEnds");
    private final MethodHandle eliminateOnce = find(SingleUse.class, "eliminate");
    private final MethodHandle findFirstOnce = find(SingleUse.class, "findFirst");
    private final MethodHandle substituteOnce = find(SingleUse.class, "substitute");
    private final MethodHandle distance = find(ARITHMETIC, "distance");
    private final MethodHandle dot = find(SWEEPS == WideSweeps.class ? SWEEPS : NarrowSweeps.class, "dot");
    private final MethodHandle forward = find(SWEEPS, "forward");
    private final MethodHandle backward = find(SWEEPS, "backward");
    private final @Nullable MethodHandle backwardAndProject =
            SWEEPS == NarrowSweeps.class ? null : find(SWEEPS, "backwardAndProject");

    @Override
    public boolean assembleUpwind(Panel panel, Spacing spacing, Coefficients values, double span) {
        try {
            return (boolean) assemble.invokeExact(panel, spacing, values, span);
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
            forward.invokeExact(panel, joints, work, overshoot);
            backward.invokeExact(panel, joints, overshoot);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void sweepAndProject(Panel panel, double[] joints, double[] work, double overshoot) {
        if (backwardAndProject == null || panel.isTrimmed()) {
            super.sweepAndProject(panel, joints, work, overshoot);
            return;
        }
        try {
            forward.invokeExact(panel, joints, work, overshoot);
            backwardAndProject.invokeExact(panel, joints, overshoot);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void eliminateOnce(Panel panel, double[] scale) {
        try {
            eliminateOnce.invokeExact(panel, scale);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void findFirstOnce(Panel panel) {
        try {
            findFirstOnce.invokeExact(panel);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void substituteOnce(Panel panel, double[] joints, double overshoot) {
        try {
            substituteOnce.invokeExact(panel, joints, overshoot);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public double distance(int size, double[] coarse, double[] fine, int stride) {
        try {
            return (double) distance.invokeExact(size, coarse, fine, stride);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static MethodHandle find(Class<?> owner, String name) {
        try {
            for (Method method : owner.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no vector loop " + name, e);
        }
    }

    static RuntimeException unchecked(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException runtime ? runtime : new IllegalStateException(cause);
    }
}
