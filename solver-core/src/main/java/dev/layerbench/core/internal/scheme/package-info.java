/** Internal: the schemes in space, one to a file. */
@NullMarked
package dev.layerbench.core.internal.scheme;

import org.jspecify.annotations.NullMarked;
