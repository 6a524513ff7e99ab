/** A claim's bound and assumption, read from their formulas. */
@NullMarked
package dev.layerbench.verification.internal.claim;

import org.jspecify.annotations.NullMarked;
