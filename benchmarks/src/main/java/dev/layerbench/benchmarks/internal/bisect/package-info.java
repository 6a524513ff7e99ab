/** Internal: the search for the commit of a slowdown. It knows nothing of git or JMH. */
@NullMarked
package dev.layerbench.benchmarks.internal.bisect;

import org.jspecify.annotations.NullMarked;
