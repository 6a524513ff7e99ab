/** The benchmark of reading a long history. It is apart from the others, since the tool that it measures runs those. */
@NullMarked
package dev.layerbench.benchmarks.jmh.history;

import org.jspecify.annotations.NullMarked;
