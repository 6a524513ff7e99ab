package dev.layerbench.reports.internal.format;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A document in GitHub's Markdown. */
public final class Markdown {
    private Markdown() {}

    public static String of(Document document) {
        List<String> parts =
                new ArrayList<>(List.of("**" + escape(document.headline()).strip() + "**"));
        for (Block block : document.unfolded()) {
            if (block instanceof Block.Heading heading) {
                parts.add("### " + escape(heading.text()));
            } else if (block instanceof Block.Paragraph paragraph) {
                parts.add(line(paragraph.text()));
            } else if (block instanceof Block.Command command) {
                parts.add(command.text("    "));

            } else if (block instanceof Block.Bullets bullets) {
                parts.add(
                        bullets.items().stream().map(item -> "- " + line(item)).collect(Collectors.joining("\n")));
            } else if (block instanceof Block.Table table) {
                parts.add((table.caption().isEmpty() ? "" : line(table.caption()) + "\n\n") + table(table));
            } else if (block instanceof Block.Definitions definitions) {
                parts.add(definitions.rows().stream()
                        .map(row -> "- " + row.label() + ": " + escape(String.join("; ", row.plainLines())))
                        .collect(Collectors.joining("\n")));
            }
        }
        return String.join("\n\n", parts) + "\n";
    }

    private static String table(Block.Table table) {
        Function<List<Text>, String> row = cells ->
                cells.stream().map(cell -> escape(cell.plain())).collect(Collectors.joining(" | ", "| ", " |"));
        String rule = table.align()
                .chars()
                .mapToObj(side -> side == 'l' ? ":---" : "---:")
                .collect(Collectors.joining("|", "|", "|"));
        return Stream.concat(
                        Stream.of(row.apply(table.header()), rule),
                        table.rows().stream().map(row))
                .collect(Collectors.joining("\n"));
    }

    /** At the start of a line, a sign or a number could also begin a list. */
    private static String line(String text) {
        return escape(text.strip()).replaceFirst("^([-+=])", "\\\\$1").replaceFirst("^(\\d+)([.)])", "$1\\\\$2");
    }

    private static String escape(String text) {
        return Text.oneLine(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_\\[\\]|~#$@]|:(?=//)|(?<=www)\\.", "\\\\$0");
    }
}
