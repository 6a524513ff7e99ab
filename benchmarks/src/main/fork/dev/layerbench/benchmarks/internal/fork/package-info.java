/**
 * Internal: runs inside the JVM under test, beside another project's JMH. It may use only Java 8 and JMH, which rules
 * out {@code @NullMarked}; NullAway checks it all the same.
 */
package dev.layerbench.benchmarks.internal.fork;
