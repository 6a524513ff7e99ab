package dev.layerbench.verification.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Spells commands for a POSIX shell. */
public final class Shell {
    private Shell() {}

    /** Quotes each word that needs it, so that users' text stays text. */
    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./,=:+@^-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
