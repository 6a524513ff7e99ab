/** A benchmark's history: a store of runs, and the changes in it. */
@NullMarked
package dev.layerbench.benchmarks.history;

import org.jspecify.annotations.NullMarked;
