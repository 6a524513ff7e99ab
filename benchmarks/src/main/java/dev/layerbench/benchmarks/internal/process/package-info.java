/** Internal: runs other programs, and leaves nothing of them behind. */
@NullMarked
package dev.layerbench.benchmarks.internal.process;

import org.jspecify.annotations.NullMarked;
