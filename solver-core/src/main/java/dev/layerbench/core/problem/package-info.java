/** Problems {@code k u_xx + p u_x - b u - c u_t = f} and the functions they are made of. */
@NullMarked
package dev.layerbench.core.problem;

import org.jspecify.annotations.NullMarked;
