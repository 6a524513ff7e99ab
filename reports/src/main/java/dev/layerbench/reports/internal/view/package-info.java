/** Internal: what each kind of result shows. */
@NullMarked
package dev.layerbench.reports.internal.view;

import org.jspecify.annotations.NullMarked;
