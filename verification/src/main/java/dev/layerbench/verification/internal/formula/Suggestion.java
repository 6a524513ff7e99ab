package dev.layerbench.verification.internal.formula;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Suggestion {
    private static final int MOST_EDITS = 3;

    private Suggestion() {}

    /** Returns "; did you mean ...?" for the nearest known name, or nothing if none is near. */
    public static String forName(String name, Collection<String> known) {
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(MOST_EDITS, (name.length() + 1) / 2));
        String lower = name.toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> edits = candidate -> distance.apply(lower, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(candidate -> edits.applyAsDouble(candidate) >= 0)
                .min(Comparator.comparingDouble(edits)
                        .thenComparing(String::length)
                        .thenComparing(Comparator.naturalOrder()))
                .map(nearest -> "; did you mean '" + nearest + "'?")
                .orElse("");
    }
}
