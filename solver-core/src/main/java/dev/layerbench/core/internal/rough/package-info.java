/** Internal: a first look at any problem. */
@NullMarked
package dev.layerbench.core.internal.rough;

import org.jspecify.annotations.NullMarked;
