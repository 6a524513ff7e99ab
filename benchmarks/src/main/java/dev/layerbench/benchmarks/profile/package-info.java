/** Where a benchmark that has regressed spends its new time, and makes its new objects. */
@NullMarked
package dev.layerbench.benchmarks.profile;

import org.jspecify.annotations.NullMarked;
