/** A tridiagonal solver that factors once and solves often, and the choice of kernel. */
@NullMarked
package dev.layerbench.core.tridiagonal;

import org.jspecify.annotations.NullMarked;
