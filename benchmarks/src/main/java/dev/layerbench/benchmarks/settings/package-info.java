/** A project's settings file. */
@NullMarked
package dev.layerbench.benchmarks.settings;

import org.jspecify.annotations.NullMarked;
