/** Internal: tables of errors over a grid, and what goes with them. */
@NullMarked
package dev.layerbench.verification.internal.table;

import org.jspecify.annotations.NullMarked;
