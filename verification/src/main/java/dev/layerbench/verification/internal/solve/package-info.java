/** Internal: single solutions, by a march or by the reference solver. */
@NullMarked
package dev.layerbench.verification.internal.solve;

import org.jspecify.annotations.NullMarked;
