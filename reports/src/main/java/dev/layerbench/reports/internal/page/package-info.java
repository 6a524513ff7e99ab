/** Internal: the HTML page. */
@NullMarked
package dev.layerbench.reports.internal.page;

import org.jspecify.annotations.NullMarked;
