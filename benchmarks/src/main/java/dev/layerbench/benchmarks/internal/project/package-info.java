/** Internal: a user's repository and its Maven or Gradle build, which are only read. */
@NullMarked
package dev.layerbench.benchmarks.internal.project;

import org.jspecify.annotations.NullMarked;
