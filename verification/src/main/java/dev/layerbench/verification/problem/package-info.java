/** Problems with parameters: from Java, from files, and built in. */
@NullMarked
package dev.layerbench.verification.problem;

import org.jspecify.annotations.NullMarked;
