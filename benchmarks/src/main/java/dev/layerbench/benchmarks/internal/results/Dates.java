package dev.layerbench.benchmarks.internal.results;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** How a result is dated. */
public final class Dates {
    private Dates() {}

    /** Reads ISO 8601, with or without a time and a zone, or as git prints it. Without a zone it is UTC. */
    public static Optional<Instant> parse(String text) {
        String iso = text.strip()
                .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)$", "$1T00:00")
                .replaceFirst("(?<=\\d) (?=\\d)", "T")
                .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2")
                .replaceFirst(" UTC$", "Z");
        try {
            return Optional.of(OffsetDateTime.parse(iso.matches(".*(Z|[+-]\\d\\d:\\d\\d)") ? iso : iso + "Z")
                    .toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Returns the time in ISO 8601 and UTC, to the second. */
    public static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
