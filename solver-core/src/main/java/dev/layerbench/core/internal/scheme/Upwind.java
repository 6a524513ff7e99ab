package dev.layerbench.core.internal.scheme;

import dev.layerbench.core.internal.kernel.Coefficients;
import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.internal.kernel.Panel;
import dev.layerbench.core.internal.kernel.Spacing;

/**
 * {@code u_xx} is the three-point difference. {@code u_x} is the backward difference where {@code p < 0}, and the forward
 * one where {@code p > 0}. With {@code hl} and {@code hr} the cells beside a node, its neighbours have the weights
 *
 * <pre>
 * left  = (2 k / (hl + hr) + max(-p, 0)) / hl
 * right = (2 k / (hl + hr) + max( p, 0)) / hr
 * </pre>
 *
 * A march with moving coefficients spends much of its time here, so each kernel has a loop for it.
 */
public enum Upwind implements Scheme {
    INSTANCE;

    @Override
    public boolean assemble(
            Panel panel, Loops loops, Spacing spacing, Coefficients values, double span, double identity) {
        return loops.assembleUpwind(panel, spacing, values, span, identity);
    }

    @Override
    public boolean isMonotone() {
        return true;
    }
}
