/** Internal: formulas, typeset for a terminal, for LaTeX and for the browser. */
@NullMarked
package dev.layerbench.reports.internal.math;

import org.jspecify.annotations.NullMarked;
