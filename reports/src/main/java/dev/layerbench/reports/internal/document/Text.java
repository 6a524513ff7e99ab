package dev.layerbench.reports.internal.document;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's cell, or a part of a line: plain text, and the LaTeX and the MathML for it where that should be mathematics. */
public record Text(
        String plain, @Nullable String latex, @Nullable String mathml) {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    public Text(String plain, @Nullable String latex) {
        this(plain, latex, null);
    }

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
