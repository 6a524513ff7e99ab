/** Internal: intervals for ratios of costs. */
@NullMarked
package dev.layerbench.benchmarks.internal.statistics;

import org.jspecify.annotations.NullMarked;
