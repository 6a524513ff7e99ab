package dev.layerbench.reports.internal.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.layerbench.reports.internal.Resources;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.format.Json;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** One page with its styles, its data and the chart library inside it. Its policy forbids every request. */
public final class Page {
    /** Tells a page of ours from anyone else's. */
    public static final String MARK = "<meta name=\"generator\" content=\"layerbench\">";

    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** A longer table starts folded. */
    private static final int LONG_TABLE = 45;

    private static final Set<String> VERDICTS =
            Set.of("confirmed", "refuted", "inconclusive", "regressed", "missing", "improved");

    private final StringBuilder html = new StringBuilder();
    private final List<Drawing> charts = new ArrayList<>();

    /** The lists of commits that trends share. */
    private final List<List<String>> commits = new ArrayList<>();

    /** What the script gets of a figure. Of the trends of one {@code history}, only the first has its commits. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Drawing(
            @JsonUnwrapped Chart chart,
            String type,
            String title,
            @Nullable Integer history,
            @Nullable List<String> historyCommits) {}

    private Page() {}

    public static String of(List<Document> documents) {
        Page page = new Page();
        page.html
                .append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append(MARK)
                .append("""

                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                """);
        page.element(
                "title",
                "",
                "layerbench: " + documents.stream().map(Document::title).collect(Collectors.joining("; ")));
        page.html
                .append("<style>\n")
                .append(Resources.text(Page.class, "page.css"))
                .append("</style>\n</head>\n<body>\n<main>\n");
        if (documents.size() > 1) {
            page.contents(documents);
        }
        for (int index = 0; index < documents.size(); index++) {
            page.article(documents.get(index), index);
        }
        page.scripts();
        return page.html.toString();
    }

    private void contents(List<Document> documents) {
        html.append("<nav>\n");
        for (int index = 0; index < documents.size(); index++) {
            element(
                    "a",
                    " href=\"#result-" + index + "\" class=\"" + tone(documents.get(index)) + "\"",
                    documents.get(index).headline());
        }
        html.append("</nav>\n");
    }

    private static String tone(Document document) {
        return document.tone().name().toLowerCase(Locale.ROOT);
    }

    private void article(Document document, int index) {
        html.append("<article id=\"result-").append(index).append("\">\n");
        element("h1", " class=\"" + tone(document) + "\"", document.headline());
        for (Block block : document.blocks()) {
            if (block instanceof Block.Heading heading) {
                element("h2", "", heading.text());
            } else if (block instanceof Block.Paragraph paragraph) {
                element("p", "", paragraph.text());
            } else if (block instanceof Block.Command command) {
                html.append("<pre>")
                        .append(StringEscapeUtils.escapeHtml4(command.text("")))
                        .append("</pre>\n");
            } else if (block instanceof Block.Bullets bullets) {
                html.append("<ul>\n");
                bullets.items().forEach(item -> element("li", "", item));
                html.append("</ul>\n");
            } else if (block instanceof Block.Table table) {
                table(table);
            } else if (block instanceof Block.Figure figure) {
                figure(figure);
            }
        }
        html.append("</article>\n");
    }

    private void table(Block.Table table) {
        boolean folded = table.rows().size() > LONG_TABLE;
        html.append(folded ? "<details>\n" : "<section>\n");
        if (folded || !table.caption().isEmpty()) {
            element(
                    folded ? "summary" : "p",
                    " class=\"caption\"",
                    table.caption() + (folded ? " (" + table.rows().size() + " rows)" : ""));
        }
        html.append("<div class=\"scroll\"><table>\n<thead>");
        row(table, "th", table.header());
        html.append("</thead>\n");
        for (List<List<Text>> group : table.groups()) {
            html.append("<tbody>");
            group.forEach(cells -> row(table, "td", cells));
            html.append("</tbody>\n");
        }
        html.append("<tfoot>");
        table.footer().forEach(group -> group.forEach(cells -> row(table, "td", cells)));
        html.append("</tfoot></table></div>\n").append(folded ? "</details>\n" : "</section>\n");
    }

    private void row(Block.Table table, String tag, List<Text> cells) {
        html.append("<tr>");
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column).plain();
            String style = VERDICTS.contains(text)
                    ? text
                    : table.align().charAt(column) == 'r' ? "number" : text.length() > 50 ? "prose" : "";
            element(tag, style.isEmpty() ? "" : " class=\"" + style + "\"", text);
        }
        html.append("</tr>\n");
    }

    private void figure(Block.Figure figure) {
        String type = figure.chart().getClass().getSimpleName().toLowerCase(Locale.ROOT);
        List<String> own = figure.chart() instanceof Chart.Trend trend ? trend.commits() : null;
        boolean isNew = own != null && !commits.contains(own);
        if (isNew) {
            commits.add(own);
            html.append(
                    "<input type=\"search\" class=\"filter\" placeholder=\"Show only the plots whose name holds...\" aria-label=\"Filter the plots\">\n");
        }
        charts.add(new Drawing(
                figure.chart(), type, figure.title(), own == null ? null : commits.indexOf(own), isNew ? own : null));
        html.append("<figure class=\"").append(type).append("\"><figcaption>");
        element("b", "", figure.title());
        element("span", "", figure.note());
        html.append("</figcaption><div class=\"chart\" role=\"img\"></div><div class=\"save\">Save as\n");
        for (String format : List.of("SVG", "PNG", "CSV")) {
            element("button", " type=\"button\"", format);
        }
        html.append("</div></figure>\n");
    }

    private void scripts() {
        html.append("</main>\n");
        if (!charts.isEmpty()) {
            String data;
            try {
                // With no '<' in it, no name can end the script element.
                data = Json.MAPPER.writeValueAsString(charts).replace("<", "\\u003c");
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
            html.append("<script type=\"application/json\" id=\"charts\">")
                    .append(data)
                    .append("</script>\n<!--\n")
                    .append(Resources.text(Page.class, "notices.txt"))
                    .append("-->\n");
            for (String script : List.of(
                    CHART_LIBRARY,
                    "charts.js",
                    "surface.js",
                    "layers.js",
                    "plane.js",
                    "flame.js",
                    "trend.js",
                    "save.js",
                    "page.js")) {
                html.append("<script>\n")
                        .append(Resources.text(Page.class, script))
                        .append("\n</script>\n");
            }
        }
        html.append("</body>\n</html>\n");
    }

    private void element(String tag, String attributes, String text) {
        html.append('<')
                .append(tag)
                .append(attributes)
                .append('>')
                .append(StringEscapeUtils.escapeHtml4(Text.oneLine(text)))
                .append("</")
                .append(tag)
                .append(">\n");
    }
}
