package dev.layerbench.core.tridiagonal;

import dev.layerbench.core.internal.kernel.Loops;
import java.util.Locale;

/** Which inner loops to run. All give the same results to the bit; only the speed differs. */
public enum Kernel {
    /** The vector kernel if it is available and the job repays its warm-up; otherwise the scalar one. */
    AUTO,
    /** The Vector API, which needs {@code --add-modules jdk.incubator.vector}. */
    VECTOR,
    /** Plain Java. */
    SCALAR;

    /** The Vector API is slow until it is compiled; the scalar kernel does about this much work in that time. */
    private static final double BREAK_EVEN_NODE_STEPS = 1e9;

    /** Returns true if the JVM was started with the Vector API. */
    public static boolean isVectorAvailable() {
        return Loops.isVectorAvailable();
    }

    /**
     * Returns {@link #VECTOR} or {@link #SCALAR} for a job of the given number of nodes times steps.
     *
     * @throws IllegalArgumentException if this is {@link #VECTOR} and the Vector API is absent
     */
    public Kernel resolve(double nodeSteps) {
        if (this == VECTOR && !isVectorAvailable()) {
            throw new IllegalArgumentException("the vector kernel is not available; start java with"
                    + " --add-modules jdk.incubator.vector, or choose the kernel auto or scalar");
        }
        if (this == AUTO) {
            return nodeSteps >= BREAK_EVEN_NODE_STEPS && isVectorAvailable() ? VECTOR : SCALAR;
        }
        return this;
    }

    /** Returns the name used in commands and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
