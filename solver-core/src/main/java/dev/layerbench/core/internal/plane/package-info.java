/** Internal: the rows and the steps of a problem in two dimensions. */
@NullMarked
package dev.layerbench.core.internal.plane;

import org.jspecify.annotations.NullMarked;
