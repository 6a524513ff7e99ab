/** Assembles any three-point scheme, in the order of the nodes. */
@NullMarked
package dev.layerbench.core.internal.rows;

import org.jspecify.annotations.NullMarked;
