/** Internal: what is said about a verdict: its reason, witness, cause and simplest bound. */
@NullMarked
package dev.layerbench.verification.internal.explain;

import org.jspecify.annotations.NullMarked;
