/** Internal: the equations of one step of the general stepper, and the two ways to solve them. */
@NullMarked
package dev.layerbench.core.internal.step;

import org.jspecify.annotations.NullMarked;
