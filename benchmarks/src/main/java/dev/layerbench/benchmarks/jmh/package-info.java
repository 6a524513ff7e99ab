/** The JMH benchmarks. Their names and parameters are kept; their classes are not API. */
@NullMarked
package dev.layerbench.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
