/** The words in which a measure is stated: what an error is the distance from, and norms that are formulas. */
@NullMarked
package dev.layerbench.verification.internal.measure;

import org.jspecify.annotations.NullMarked;
