package dev.layerbench.reports;

import java.util.Locale;

/** What a report is written as. */
public enum Format {
    TEXT,
    JSON,
    CSV,
    MARKDOWN,
    LATEX;

    /** Returns the name used in commands. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
