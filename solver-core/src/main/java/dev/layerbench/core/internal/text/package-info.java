/** Internal: how numbers are spelt in messages. */
@NullMarked
package dev.layerbench.core.internal.text;

import org.jspecify.annotations.NullMarked;
