/** Internal to layerbench: nothing here or below is API, and any of it may change in any release. */
@NullMarked
package dev.layerbench.reports.internal;

import org.jspecify.annotations.NullMarked;
