/** Internal: the linear solvers of the general stepper and of the reference solver. They know only numbers. */
@NullMarked
package dev.layerbench.core.internal.linear;

import org.jspecify.annotations.NullMarked;
