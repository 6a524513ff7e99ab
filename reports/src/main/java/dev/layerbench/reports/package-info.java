/** Writes results as text, CSV, JSON, Markdown, LaTeX and a page, and reads saved ones. */
@NullMarked
package dev.layerbench.reports;

import org.jspecify.annotations.NullMarked;
