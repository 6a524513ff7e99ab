/** Chooses the samples that decide a claim, and draws the conclusion. Pure: errors come through a {@code Probe}. */
@NullMarked
package dev.layerbench.verification.internal.search;

import org.jspecify.annotations.NullMarked;
