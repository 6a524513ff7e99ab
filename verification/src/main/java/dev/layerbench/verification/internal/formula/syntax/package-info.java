/** Internal: reads a formula's text into a tree. */
@NullMarked
package dev.layerbench.verification.internal.formula.syntax;

import org.jspecify.annotations.NullMarked;
