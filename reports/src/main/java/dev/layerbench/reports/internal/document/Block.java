package dev.layerbench.reports.internal.document;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A part of a document. All text in one is plain: each format escapes it. */
public sealed interface Block {
    /** Returns some blocks with each fold opened, under its title. */
    static List<Block> unfolded(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Fold fold
                        ? Stream.concat(Stream.of(new Heading(fold.title)), unfolded(fold.blocks).stream())
                        : Stream.of(block))
                .toList();
    }

    /** Starts a section. */
    record Heading(String text) implements Block {}

    /** Running text. */
    record Paragraph(String text) implements Block {}

    /** Lines to be copied into a shell. */
    record Command(List<String> lines) implements Block {
        public Command(String line) {
            this(List.of(line));
        }

        /** Returns the lines, each after an indent. */
        public String text(String indent) {
            return lines.stream().map(line -> indent + Text.oneLine(line)).collect(Collectors.joining("\n"));
        }
    }

    /** A list. */
    record Bullets(List<String> items) implements Block {}

    /**
     * A table.
     *
     * @param align one letter for each column, l or r
     * @param groups rows that belong together, such as errors and their orders; a page never breaks within one
     * @param footer groups under a rule
     */
    record Table(
            String caption,
            String align,
            List<Text> header,
            List<List<List<Text>>> groups,
            List<List<List<Text>>> footer)
            implements Block {
        /** Returns a table of plain rows. */
        public static Table of(String caption, String align, List<String> header, List<List<String>> rows) {
            return new Table(
                    caption,
                    align,
                    Text.all(header),
                    rows.stream().map(row -> List.of(Text.all(row))).toList(),
                    List.of());
        }

        public List<List<Text>> rows() {
            return Stream.concat(groups.stream(), footer.stream())
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Labelled lines of words and formulas. Two spaces in a line set its parts apart. */
    record Definitions(List<Row> rows) implements Block {
        /** The label is layerbench's own. */
        public record Row(String label, List<List<Text>> lines) {
            public List<String> plainLines() {
                return lines.stream()
                        .map(line -> Text.oneLine(line.stream().map(Text::plain).collect(Collectors.joining())))
                        .toList();
            }
        }
    }

    /** Details, which the page shows on request. {@code preview} stands beside their title there. */
    record Fold(String title, Text preview, List<Block> blocks) implements Block {
        public Fold(String title, List<Block> blocks) {
            this(title, Text.of(""), blocks);
        }
    }

    /** A file that can be saved from the page, which alone shows it. */
    record File(String name, String text) implements Block {}

    /** A chart, which only the page shows. */
    record Figure(String title, String note, Chart chart) implements Block {}
}
