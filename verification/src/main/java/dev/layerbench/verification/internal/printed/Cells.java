package dev.layerbench.verification.internal.printed;

import java.util.List;

/** One row of a table as it stands in its file. A line of plain text is one cell. */
record Cells(int line, List<String> texts) {}
