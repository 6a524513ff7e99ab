/** Internal: what a study asks for, and what its family of problems can tell beyond the values of its terms. */
@NullMarked
package dev.layerbench.verification.internal.family;

import org.jspecify.annotations.NullMarked;
