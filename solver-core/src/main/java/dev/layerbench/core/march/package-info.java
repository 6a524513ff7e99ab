/** The time march, and the errors measured along it. */
@NullMarked
package dev.layerbench.core.march;

import org.jspecify.annotations.NullMarked;
