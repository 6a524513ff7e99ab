/** Decides whether a sequence of error / bound stays bounded. Pure: no solver, file or thread. */
@NullMarked
package dev.layerbench.verification.internal.rule;

import org.jspecify.annotations.NullMarked;
