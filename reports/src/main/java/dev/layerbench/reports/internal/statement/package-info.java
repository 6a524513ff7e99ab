/** Internal: what a result is about: the problem, the method, the measure and the claim, as they were understood. */
@NullMarked
package dev.layerbench.reports.internal.statement;

import org.jspecify.annotations.NullMarked;
