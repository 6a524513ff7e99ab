/** Errors over a grid of parameters and a ladder of sizes, and single solutions. */
@NullMarked
package dev.layerbench.verification.study;

import org.jspecify.annotations.NullMarked;
