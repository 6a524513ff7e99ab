/** Internal: runs the marches of a study. */
@NullMarked
package dev.layerbench.verification.internal.sweep;

import org.jspecify.annotations.NullMarked;
