/** Internal: records both sides of a benchmark with the Flight Recorder, and compares the recordings. */
@NullMarked
package dev.layerbench.benchmarks.internal.profile;

import org.jspecify.annotations.NullMarked;
