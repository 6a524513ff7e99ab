/** Internal: the rule, which decides from samples whether error / bound stays bounded. Pure: no solver, file, thread or wording. */
@NullMarked
package dev.layerbench.verification.internal.decide;

import org.jspecify.annotations.NullMarked;
