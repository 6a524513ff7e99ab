/** Internal: takes a study's samples, each once, on its threads. */
@NullMarked
package dev.layerbench.verification.internal.experiment;

import org.jspecify.annotations.NullMarked;
