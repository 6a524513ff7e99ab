/** Talks to a child process, one line at a time. */
@NullMarked
package dev.layerbench.verification.internal.process;

import org.jspecify.annotations.NullMarked;
