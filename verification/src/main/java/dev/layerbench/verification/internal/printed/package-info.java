/** Reads a paper's table of errors, and holds its figures against others. */
@NullMarked
package dev.layerbench.verification.internal.printed;

import org.jspecify.annotations.NullMarked;
