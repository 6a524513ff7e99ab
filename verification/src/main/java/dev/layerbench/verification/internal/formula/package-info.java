/** Internal: what all stages of a formula share. A formula is a tree of arithmetic, never code. */
@NullMarked
package dev.layerbench.verification.internal.formula;

import org.jspecify.annotations.NullMarked;
