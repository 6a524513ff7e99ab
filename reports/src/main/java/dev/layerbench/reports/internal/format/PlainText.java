package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A document for a terminal. */
public final class PlainText {
    private PlainText() {}

    public static String of(Document document) {
        List<String> parts = new ArrayList<>(List.of(Text.oneLine(document.headline())));
        // Of several problems, a terminal gets only the equations.
        String folded = document.statement().stream()
                .flatMap(block -> block instanceof Block.Fold fold ? Stream.of(fold) : Stream.empty())
                .map(fold -> Text.oneLine(
                        "  " + fold.title() + ":  " + fold.preview().plain()))
                .collect(Collectors.joining("\n"));
        if (!folded.isEmpty()) {
            parts.add(folded);
        }
        for (Block block : folded.isEmpty() ? document.unfolded() : Block.unfolded(document.blocks())) {
            if (block instanceof Block.Heading heading) {
                parts.add(Text.oneLine(heading.text()));
            } else if (block instanceof Block.Paragraph paragraph) {
                parts.add(Text.oneLine(paragraph.text()));
            } else if (block instanceof Block.Command command) {
                parts.add(command.text("  "));
            } else if (block instanceof Block.Bullets bullets) {
                parts.add(bullets.items().stream()
                        .map(item -> "  - " + Text.oneLine(item))
                        .collect(Collectors.joining("\n")));
            } else if (block instanceof Block.Table table) {
                parts.add(table(table));
            } else if (block instanceof Block.Definitions definitions) {
                parts.add(definitions(definitions));
            }
        }
        return String.join("\n\n", parts) + "\n";
    }

    private static String definitions(Block.Definitions definitions) {
        int width = 2
                + definitions.rows().stream()
                        .mapToInt(row -> row.label().length())
                        .max()
                        .orElse(0);
        return definitions.rows().stream()
                .map(row -> row.label()
                        + " ".repeat(width - row.label().length())
                        + String.join("\n" + " ".repeat(width), row.plainLines()))
                .collect(Collectors.joining("\n"));
    }

    private static String table(Block.Table table) {
        List<List<String>> rows = Stream.concat(Stream.of(table.header()), table.rows().stream())
                .map(row -> row.stream().map(cell -> Text.oneLine(cell.plain())).toList())
                .toList();
        int[] widths = IntStream.range(0, table.header().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            lines.add(IntStream.range(0, widths.length)
                    .mapToObj(column -> {
                        String padding =
                                " ".repeat(widths[column] - row.get(column).length());
                        return table.align().charAt(column) == 'l'
                                ? row.get(column) + padding
                                : padding + row.get(column);
                    })
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
        String rule = "-".repeat(lines.stream().mapToInt(String::length).max().orElse(0));
        int footerRows = table.footer().stream().mapToInt(List::size).sum();
        if (footerRows > 0 && !table.groups().isEmpty()) {
            lines.add(lines.size() - footerRows, rule);
        }
        lines.add(1, rule);
        return (table.caption().isEmpty() ? "" : Text.oneLine(table.caption()) + "\n") + String.join("\n", lines);
    }
}
