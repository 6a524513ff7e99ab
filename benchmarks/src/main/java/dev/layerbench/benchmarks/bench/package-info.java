/** Measures the benchmarks across sizes and JVMs. */
@NullMarked
package dev.layerbench.benchmarks.bench;

import org.jspecify.annotations.NullMarked;
