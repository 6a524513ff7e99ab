/** Internal: the linear solvers of two dimensions, which are multigrid and a sparse direct solver that is plugged in. */
@NullMarked
package dev.layerbench.core.internal.multigrid;

import org.jspecify.annotations.NullMarked;
