/** Internal: the levels of a march, and the weights that a step gives them. */
@NullMarked
package dev.layerbench.core.internal.time;

import org.jspecify.annotations.NullMarked;
