/** Internal: the first role of a study, which gives the values for one eps, mu, N and M. */
@NullMarked
package dev.layerbench.verification.internal.candidate;

import org.jspecify.annotations.NullMarked;
