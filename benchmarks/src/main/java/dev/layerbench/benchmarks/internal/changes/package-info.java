/** Internal: finds the changes in one series of numbers. It knows nothing of files, benchmarks or words. */
@NullMarked
package dev.layerbench.benchmarks.internal.changes;

import org.jspecify.annotations.NullMarked;
