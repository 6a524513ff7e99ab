/** Internal: the method under test, which is the built-in march or an outside solver. */
@NullMarked
package dev.layerbench.verification.internal.candidate;

import org.jspecify.annotations.NullMarked;
