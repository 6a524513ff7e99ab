/** Internal: finds where a function changes sign. */
@NullMarked
package dev.layerbench.core.internal.search;

import org.jspecify.annotations.NullMarked;
