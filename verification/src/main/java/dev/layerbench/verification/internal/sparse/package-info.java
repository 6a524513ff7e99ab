/** Internal: the sparse direct solver that the core's solver for two dimensions finds here. */
@NullMarked
package dev.layerbench.verification.internal.sparse;

import org.jspecify.annotations.NullMarked;
