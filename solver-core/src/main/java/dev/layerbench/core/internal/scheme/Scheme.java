package dev.layerbench.core.internal.scheme;

import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.Spacing;

/** A three-point scheme in space. The march adds the rows at boundaries and breaks, and the scheme in time. */
public interface Scheme {
    /**
     * Writes a panel's rows of {@code identity + (span / capacity) (reaction - L)}, where {@code L} is the scheme's form
     * of {@code diffusion u_xx + convection u_x}, and leaves {@code span / capacity} in place of the capacity.
     *
     * @param loops the kernel in use, which a scheme is free to ignore
     * @return false if a row is not finite or has a negative sum, or its diffusion or capacity is not positive
     */
    boolean assemble(Panel panel, Loops loops, Spacing spacing, Coefficients values, double span, double identity);

    /** Returns true if no entry off the diagonal is ever positive, which the tiled engine needs. */
    boolean isMonotone();
}
