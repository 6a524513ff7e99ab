/** Internal: the order in which a line of nodes is stored. */
@NullMarked
package dev.layerbench.core.internal.tile;

import org.jspecify.annotations.NullMarked;
