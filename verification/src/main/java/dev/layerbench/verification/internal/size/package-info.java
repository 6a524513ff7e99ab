/** Internal: what the sizes of a ladder mean. */
@NullMarked
package dev.layerbench.verification.internal.size;

import org.jspecify.annotations.NullMarked;
