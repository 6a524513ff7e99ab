package dev.layerbench.benchmarks.internal.results;

import java.util.regex.Pattern;

/** The order of texts in which numbers go by their values: 9 before 10. */
public final class NaturalOrder {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    private NaturalOrder() {}

    /** Returns a text that sorts alphabetically in that order. */
    public static String key(String text) {
        return DIGITS.matcher(text)
                .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
    }
}
