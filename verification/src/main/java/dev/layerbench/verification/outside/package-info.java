/** Runs a solver that is another program. */
@NullMarked
package dev.layerbench.verification.outside;

import org.jspecify.annotations.NullMarked;
