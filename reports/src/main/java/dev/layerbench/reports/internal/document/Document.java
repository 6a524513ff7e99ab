package dev.layerbench.reports.internal.document;

import java.util.List;
import java.util.stream.Stream;

/**
 * A report: one sentence with its verdict or main figure, then the rest.
 *
 * @param statement what it is about; on a page and in LaTeX, that comes first
 */
public record Document(String title, List<Block> statement, String headline, Tone tone, List<Block> blocks) {
    public Document(String title, String headline, Tone tone, List<Block> blocks) {
        this(title, List.of(), headline, tone, blocks);
    }

    public Document stating(List<Block> subject) {
        return new Document(title, subject, headline, tone, blocks);
    }

    /** Returns all blocks for a format that starts with the headline and folds nothing. */
    public List<Block> unfolded() {
        return Block.unfolded(Stream.concat(statement.stream(), blocks.stream()).toList());
    }

    /** How the headline is coloured. */
    public enum Tone {
        GOOD,
        BAD,
        OPEN,
        NEUTRAL
    }
}
