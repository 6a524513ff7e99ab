/** Internal: the second role of a study, against which a candidate's error is measured. */
@NullMarked
package dev.layerbench.verification.internal.truth;

import org.jspecify.annotations.NullMarked;
