package dev.layerbench.reports.internal.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.layerbench.reports.internal.Resources;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.format.Json;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One page with its styles, its data and the chart library inside it. Its policy forbids every request. */
public final class Page {
    /** Tells a page of ours from anyone else's. */
    public static final String MARK = "<meta name=\"generator\" content=\"layerbench\">";

    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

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
        if (!document.statement().isEmpty()) {
            html.append("<section class=\"statement\">\n");
            element("h2", "", "What was checked");
            document.statement().forEach(this::block);
            html.append("</section>\n");
        }
        element("h1", " class=\"" + tone(document) + "\"", document.headline());
        document.blocks().forEach(this::block);
        html.append("</article>\n");
    }

    private void block(Block block) {
        if (block instanceof Block.Heading heading) {
            element("h2", "", heading.text());
        } else if (block instanceof Block.Paragraph paragraph) {
            element("p", "", paragraph.text());
        } else if (block instanceof Block.Command command) {
            html.append(Html.preformatted(command.text("")));
        } else if (block instanceof Block.Bullets bullets) {
            html.append("<ul>\n");
            bullets.items().forEach(item -> element("li", "", item));
            html.append("</ul>\n");
        } else if (block instanceof Block.Table table) {
            html.append(Html.table(table));
        } else if (block instanceof Block.Definitions definitions) {
            html.append(Html.definitions(definitions));
        } else if (block instanceof Block.File file) {
            html.append(Html.file(file));
        } else if (block instanceof Block.Fold fold) {
            html.append("<details class=\"fold\"><summary>")
                    .append(Html.element("b", "", fold.title()))
                    .append(Html.span(fold.preview()))
                    .append("</summary><div class=\"blocks\">\n");
            fold.blocks().forEach(this::block);
            html.append("</div></details>\n");
        } else if (block instanceof Block.Figure figure) {
            figure(figure);
        }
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
        html.append("<script>\n").append(Resources.text(Page.class, "folds.js")).append("</script>\n");
        html.append("</body>\n</html>\n");
    }

    private void element(String tag, String attributes, String text) {
        html.append(Html.element(tag, attributes, text));
    }
}
