/** Internal: reads and writes the runs of a history. */
@NullMarked
package dev.layerbench.benchmarks.internal.runs;

import org.jspecify.annotations.NullMarked;
