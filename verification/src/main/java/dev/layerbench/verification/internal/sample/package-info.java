/** Internal: where an error is measured, and what is then known of it. Pure: no solver, file or thread. */
@NullMarked
package dev.layerbench.verification.internal.sample;

import org.jspecify.annotations.NullMarked;
