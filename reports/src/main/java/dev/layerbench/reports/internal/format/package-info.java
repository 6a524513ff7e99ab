/** Internal: writes documents and results in each format, and reads JSON back. */
@NullMarked
package dev.layerbench.reports.internal.format;

import org.jspecify.annotations.NullMarked;
