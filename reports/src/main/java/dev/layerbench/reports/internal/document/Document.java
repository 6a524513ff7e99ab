package dev.layerbench.reports.internal.document;

import java.util.List;

/** A report: one sentence with its verdict or main figure, then the rest. */
public record Document(String title, String headline, Tone tone, List<Block> blocks) {
    /** How the headline is coloured. */
    public enum Tone {
        GOOD,
        BAD,
        OPEN,
        NEUTRAL
    }
}
