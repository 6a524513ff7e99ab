/** Internal: what a job will take of the heap. */
@NullMarked
package dev.layerbench.core.internal.memory;

import org.jspecify.annotations.NullMarked;
