package dev.layerbench.reports.internal.document;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table cell: plain text, and the LaTeX for it where that should be mathematics. */
public record Text(String plain, @Nullable String latex) {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    public static Text of(String plain) {
        return new Text(plain, null);
    }

    public static List<Text> all(List<String> cells) {
        return cells.stream().map(Text::of).toList();
    }

    /** Returns text on one line, without the control characters that could steer a terminal or reorder a line. */
    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }
}
