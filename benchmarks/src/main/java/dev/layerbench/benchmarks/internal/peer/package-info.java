/** Internal: the solvers that layerbench is measured against, each written to be as fast as its kind allows. */
@NullMarked
package dev.layerbench.benchmarks.internal.peer;

import org.jspecify.annotations.NullMarked;
