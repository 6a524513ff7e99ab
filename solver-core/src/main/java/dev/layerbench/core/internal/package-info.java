/** Internal to layerbench: nothing here is API, and any of it may change in any release. */
@NullMarked
package dev.layerbench.core.internal;

import org.jspecify.annotations.NullMarked;
