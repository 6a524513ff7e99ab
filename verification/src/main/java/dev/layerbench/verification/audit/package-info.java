/** Recomputes the claims of Roy and Jha, arXiv:2208.04109. */
@NullMarked
package dev.layerbench.verification.audit;

import org.jspecify.annotations.NullMarked;
