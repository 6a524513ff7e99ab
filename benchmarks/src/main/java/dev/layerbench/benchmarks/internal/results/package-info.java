/** Internal: reads JMH's result files. */
@NullMarked
package dev.layerbench.benchmarks.internal.results;

import org.jspecify.annotations.NullMarked;
