/** Decides whether a candidate is slower than a baseline. */
@NullMarked
package dev.layerbench.benchmarks.gate;

import org.jspecify.annotations.NullMarked;
