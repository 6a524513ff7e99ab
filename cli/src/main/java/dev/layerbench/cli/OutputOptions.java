package dev.layerbench.cli;

import dev.layerbench.reports.Format;
import dev.layerbench.reports.OutputFolder;
import dev.layerbench.reports.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a result goes. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 90,
            description = "What goes to stdout: text (default), json, csv, markdown or latex.")
    private Format format = Format.TEXT;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 91,
            description = "Also save the JSON and an index.html in this folder.")
    private @Nullable Path out;

    private Optional<OutputFolder> folder = Optional.empty();

    /** Refuses an unusable {@code --out}; to be called before the work. */
    void prepare(String... kinds) {
        folder = Optional.ofNullable(out).map(path -> OutputFolder.open(path, kinds));
    }

    Format format() {
        return format;
    }

    Optional<OutputFolder> folder() {
        return folder;
    }

    void deliver(Console console, Record result, List<String> warnings) {
        warnings.forEach(console::warn);
        Report report = Report.of(result, console.provenance());
        try {
            folder.ifPresent(saved -> saved.save(report));
        } finally {
            // If saving fails, the result is still not lost.
            console.print(List.of(report), format);
        }
    }
}
