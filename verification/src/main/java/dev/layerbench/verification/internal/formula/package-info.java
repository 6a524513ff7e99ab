/** Internal: reads, differentiates and evaluates formulas. A formula is a tree of arithmetic, never code. */
@NullMarked
package dev.layerbench.verification.internal.formula;

import org.jspecify.annotations.NullMarked;
