/** Internal: sums and products of fields, where a point lies, and what a term's values must satisfy. */
@NullMarked
package dev.layerbench.core.internal.field;

import org.jspecify.annotations.NullMarked;
