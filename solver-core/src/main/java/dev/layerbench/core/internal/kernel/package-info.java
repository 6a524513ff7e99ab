/** Internal: the engines that solve a step's system, and their scalar and vector loops. */
@NullMarked
package dev.layerbench.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
