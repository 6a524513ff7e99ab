/** Decides whether a claimed order of uniform convergence holds. */
@NullMarked
package dev.layerbench.verification.verdict;

import org.jspecify.annotations.NullMarked;
