/** Internal: turns the text of a problem file into problems. */
@NullMarked
package dev.layerbench.verification.internal.file;

import org.jspecify.annotations.NullMarked;
