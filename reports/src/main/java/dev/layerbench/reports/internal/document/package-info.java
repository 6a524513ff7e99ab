/** Internal: a report as headings, tables and figures, before it takes a format. */
@NullMarked
package dev.layerbench.reports.internal.document;

import org.jspecify.annotations.NullMarked;
