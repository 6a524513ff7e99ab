package dev.layerbench.reports;

import dev.layerbench.reports.internal.Kind;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.format.Csv;
import dev.layerbench.reports.internal.format.Json;
import dev.layerbench.reports.internal.format.Latex;
import dev.layerbench.reports.internal.format.Markdown;
import dev.layerbench.reports.internal.format.PlainText;
import dev.layerbench.reports.internal.format.SavedResult;
import dev.layerbench.reports.internal.page.Colophon;
import dev.layerbench.reports.internal.page.Page;
import dev.layerbench.reports.internal.view.MethodsView;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A result and what produced it, ready to be written. Output is the same in every locale. */
public final class Report {
    private final Kind<?> kind;
    private final Object result;
    private final Provenance provenance;

    /** The brief and the full document, each built once. */
    private final Map<Boolean, Document> documents = new ConcurrentHashMap<>();

    private Report(Kind<?> kind, Object result, Provenance provenance) {
        this.kind = kind;
        this.result = result;
        this.provenance = provenance;
    }

    /**
     * Wraps an {@code ErrorTable}, {@code Verification}, {@code Solution}, {@code Audit}, {@code BenchResults},
     * {@code Comparison}, {@code Calibration}, {@code History} or {@code Bisection}.
     */
    public static Report of(Record result, Provenance provenance) {
        return new Report(Kind.of(result), result, provenance);
    }

    /**
     * Reads a saved result of schema 1.
     *
     * @throws IllegalArgumentException with the file and the cause
     */
    public static Report read(Path file) {
        SavedResult saved = SavedResult.read(file);
        Report report = new Report(saved.kind(), saved.result(), saved.provenance());
        try {
            report.document(false);
            report.kind.rows(report.result, row -> {});
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    file + ": this " + saved.kind().name()
                            + " result is incomplete: a field is missing, or lists that belong together differ in length",
                    e);
        }
        return report;
    }

    /** Returns the result. */
    public Object result() {
        return result;
    }

    /** Returns what produced it. */
    public Provenance provenance() {
        return provenance;
    }

    /** Returns the {@code kind} of its JSON. */
    public String kind() {
        return kind.name();
    }

    /** Writes the report, and leaves {@code out} open. */
    public void write(Format format, Writer out) throws IOException {
        switch (format) {
            case JSON -> Json.write(kind, result, provenance, out);
            case CSV -> Csv.write(kind, result, out);
            case TEXT -> out.write(PlainText.of(document(true)));
            case MARKDOWN -> out.write(Markdown.of(document(false)));
            case LATEX -> out.write(Latex.of(List.of(document(false))));
        }
        out.flush();
    }

    /** Returns the report as a string. */
    public String toString(Format format) {
        StringWriter text = new StringWriter();
        try {
            write(format, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes several reports as one: a JSON list, one LaTeX document, or otherwise one after another. */
    public static void writeAll(List<Report> reports, Format format, Writer out) throws IOException {
        if (format == Format.LATEX) {
            out.write(Latex.of(
                    reports.stream().map(report -> report.document(false)).toList()));
        } else {
            boolean list = format == Format.JSON && reports.size() > 1;
            out.write(list ? "[\n" : "");
            for (int index = 0; index < reports.size(); index++) {
                out.write(index == 0 ? "" : list ? ",\n" : "\n");
                reports.get(index).write(format, out);
            }
            out.write(list ? "]\n" : "");
        }
        out.flush();
    }

    /** Returns one self-contained HTML page for the reports. It first shows together any that solve a problem by different methods. */
    public static String page(List<Report> reports) {
        return Page.of(Stream.concat(
                        MethodsView.of(reports.stream().map(Report::result).toList()).stream(),
                        reports.stream().map(report -> Colophon.added(report.document(false), report.provenance)))
                .toList());
    }

    private Document document(boolean brief) {
        return documents.computeIfAbsent(brief, key -> kind.document(result, brief));
    }
}
