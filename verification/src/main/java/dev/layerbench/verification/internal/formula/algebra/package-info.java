/** Internal: resolves a tree's names, and simplifies, differentiates and separates the result. */
@NullMarked
package dev.layerbench.verification.internal.formula.algebra;

import org.jspecify.annotations.NullMarked;
