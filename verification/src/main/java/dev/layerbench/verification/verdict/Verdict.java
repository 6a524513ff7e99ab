package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.decide.Trend;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** What the evidence says of a claim. */
public enum Verdict {
    CONFIRMED,
    INCONCLUSIVE,
    REFUTED;

    /** Returns the verdict on several claims together: refuted if any is, and confirmed only if there are some and all are. */
    public static Verdict ofAll(Stream<Verdict> verdicts) {
        return verdicts.max(Comparator.naturalOrder()).orElse(INCONCLUSIVE);
    }

    static Verdict of(Trend trend) {
        return trend.isBounded() ? CONFIRMED : trend.isGrowing() ? REFUTED : INCONCLUSIVE;
    }

    /** Returns the name used in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
