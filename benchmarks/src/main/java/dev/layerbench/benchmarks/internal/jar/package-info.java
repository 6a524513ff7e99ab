/** Internal: what a JMH jar holds, and how its benchmarks are started. */
@NullMarked
package dev.layerbench.benchmarks.internal.jar;

import org.jspecify.annotations.NullMarked;
