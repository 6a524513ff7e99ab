/** Three-point schemes in space: the named ones, and a user's own row. */
@NullMarked
package dev.layerbench.core.scheme;

import org.jspecify.annotations.NullMarked;
