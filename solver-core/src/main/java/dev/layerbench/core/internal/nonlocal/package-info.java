/** Internal: the values that an equation takes from other unknowns, other places and other times. */
@NullMarked
package dev.layerbench.core.internal.nonlocal;

import org.jspecify.annotations.NullMarked;
