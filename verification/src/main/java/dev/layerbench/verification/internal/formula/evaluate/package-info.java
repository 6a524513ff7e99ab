/** Internal: compiles formulas, and evaluates them at points and over arrays. */
@NullMarked
package dev.layerbench.verification.internal.formula.evaluate;

import org.jspecify.annotations.NullMarked;
