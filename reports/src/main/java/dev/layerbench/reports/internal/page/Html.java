package dev.layerbench.reports.internal.page;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Text;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** The blocks that need no script, as HTML. All text is escaped here. */
final class Html {
    /** A longer table starts folded. */
    private static final int LONG_TABLE = 45;

    /** A longer cell of several words may take more than one line. */
    private static final int PROSE = 30;

    private static final Set<String> VERDICTS =
            Set.of("confirmed", "refuted", "inconclusive", "regressed", "missing", "improved");

    private Html() {}

    static String element(String tag, String attributes, String text) {
        return "<" + tag + attributes + ">" + escaped(text) + "</" + tag + ">\n";
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeHtml4(Text.oneLine(text));
    }

    static String preformatted(String text) {
        return text.lines()
                .map(line -> escaped(line.replace("\t", "    ")))
                .collect(Collectors.joining("\n", "<pre>", "</pre>\n"));
    }

    static String span(Text text) {
        return text.mathml() == null
                ? escaped(text.plain()).replaceFirst("^  ", " &ensp;")
                : "<math displaystyle=\"true\" alttext=\"" + escaped(text.plain()) + "\">" + text.mathml() + "</math>";
    }

    static String definitions(Block.Definitions definitions) {
        return definitions.rows().stream()
                .map(row -> element("dt", row.label().equals("where") ? " class=\"where\"" : "", row.label())
                        + row.lines().stream()
                                .map(line -> line.stream()
                                        .map(Html::span)
                                        .collect(Collectors.joining("", "<dd>", "</dd>\n")))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("", "<dl>\n", "</dl>\n"));
    }

    /** The link holds every character of the file, also those that the page cannot show. */
    static String file(Block.File file) {
        String data = Base64.getEncoder().encodeToString(file.text().getBytes(StandardCharsets.UTF_8));
        return "<div class=\"file\">"
                + element(
                        "a",
                        " download=\"" + escaped(file.name()) + "\" href=\"data:application/toml;base64," + data + "\"",
                        "Save the problem file, " + file.name())
                + element("span", "", "With it, the command at the end of this result runs it again.")
                + "<details class=\"source\"><summary>Its text</summary>" + preformatted(file.text())
                + "</details></div>\n";
    }

    static String table(Block.Table table) {
        boolean folded = table.rows().size() > LONG_TABLE;
        StringBuilder html = new StringBuilder(folded ? "<details class=\"long\">\n" : "<section>\n");
        if (folded || !table.caption().isEmpty()) {
            html.append(element(
                    folded ? "summary" : "p",
                    " class=\"caption\"",
                    table.caption() + (folded ? " (" + table.rows().size() + " rows)" : "")));
        }
        html.append("<div class=\"scroll\"><table>\n<thead>")
                .append(row(table, "th", table.header()))
                .append("</thead>\n");
        for (List<List<Text>> group : table.groups()) {
            html.append("<tbody>");
            group.forEach(cells -> html.append(row(table, "td", cells)));
            html.append("</tbody>\n");
        }
        html.append("<tfoot>");
        table.footer().forEach(group -> group.forEach(cells -> html.append(row(table, "td", cells))));
        return html + "</tfoot></table></div>\n" + (folded ? "</details>\n" : "</section>\n");
    }

    private static String row(Block.Table table, String tag, List<Text> cells) {
        StringBuilder html = new StringBuilder("<tr>");
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column).plain();
            String style = VERDICTS.contains(text)
                    ? text
                    : table.align().charAt(column) == 'r'
                            ? "number"
                            : text.length() > PROSE && text.strip().contains(" ") ? "prose" : "";
            html.append(element(tag, style.isEmpty() ? "" : " class=\"" + style + "\"", text));
        }
        return html + "</tr>\n";
    }
}
