/** Internal: the truths, and how a discrete solution's distance from one is measured. */
@NullMarked
package dev.layerbench.verification.internal.error;

import org.jspecify.annotations.NullMarked;
