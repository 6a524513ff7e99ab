package dev.layerbench.benchmarks.internal.git;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * As much as is known of a commit.
 *
 * @param id empty if not even that is known
 * @param date the latest committer's date of it and its ancestors, so that a wrong clock cannot put it before one of them
 * @param depth the count of it and its ancestors, or 0
 */
public record Commit(String id, String message, @Nullable Instant date, long depth) {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{7,64}");
    private static final int BATCH = 400;

    public static Commit named(String id) {
        return new Commit(isHash(id.toLowerCase(Locale.ROOT)) ? id.toLowerCase(Locale.ROOT) : id, "", null, 0);
    }

    public static boolean isHash(String text) {
        return HASH.matcher(text).matches();
    }

    public String subject() {
        return message.lines().findFirst().orElse("").strip();
    }

    /** Returns the commit of a ref with its place in the history, if the repository has it. */
    public static Optional<Commit> find(Git git, String ref) {
        return git.commit(ref).map(id -> {
            LongSummaryStatistics dates = git.ask("log", "--no-show-signature", "--format=%ct", id, "--")
                    .orElse("")
                    .lines()
                    .filter(line -> line.matches("\\d{1,12}"))
                    .mapToLong(Long::parseLong)
                    .summaryStatistics();
            return new Commit(
                    id,
                    describe(git, List.of(id)).getOrDefault(id, named(id)).message,
                    dates.getCount() == 0 ? null : Instant.ofEpochSecond(dates.getMax()),
                    git.isShallow() ? 0 : dates.getCount());
        });
    }

    /** Returns the full hash and the message for each of these hashes that the repository has. */
    public static Map<String, Commit> describe(Git git, List<String> ids) {
        List<String> hashes = ids.stream().filter(Commit::isHash).distinct().toList();
        NavigableMap<String, Commit> found = new TreeMap<>();
        for (int from = 0; from < hashes.size(); from += BATCH) {
            List<String> words = new ArrayList<>(List.of(
                    "log",
                    "-z",
                    "--no-show-signature",
                    "--encoding=UTF-8",
                    "--no-walk",
                    "--ignore-missing",
                    "--format=%H%n%B"));
            words.addAll(hashes.subList(from, Math.min(hashes.size(), from + BATCH)));
            words.add("--");
            for (String entry : git.askList(words.toArray(String[]::new))) {
                String[] parts = entry.split("\n", 2);
                found.put(parts[0], new Commit(parts[0], parts.length > 1 ? parts[1].strip() : "", null, 0));
            }
        }
        Map<String, Commit> described = new HashMap<>();
        hashes.forEach(hash -> Optional.ofNullable(found.ceilingEntry(hash))
                .filter(entry -> entry.getKey().startsWith(hash))
                .ifPresent(entry -> described.put(hash, entry.getValue())));
        return described;
    }
}
