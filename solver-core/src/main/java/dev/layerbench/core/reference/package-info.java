/**
 * The reference solver: the true solution to a given tolerance, by a method that shares nothing with the march.
 *
 * <p>The equation is {@code k u_xx + p u_x - b u - c u_t = f}. Space is hybridised discontinuous Galerkin, time is Radau
 * IIA collocation, and both adapt. A second solve of lower order runs beside the first, and shows the error that
 * accumulates.
 */
@NullMarked
package dev.layerbench.core.reference;

import org.jspecify.annotations.NullMarked;
