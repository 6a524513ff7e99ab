package dev.layerbench.cli;

import dev.layerbench.benchmarks.history.Histories;
import dev.layerbench.benchmarks.history.History;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layerbench history}. */
@Command(
        name = "history",
        subcommands = HistoryAddCommand.class,
        synopsisSubcommandLabel = "[add]",
        description = "Shows when benchmarks got slower or faster, and whether a commit or the machine did it.",
        footer = {
            "  layerbench history add results.json --store history",
            "  layerbench history history --out page",
            "  layerbench history runs.tsv --format markdown --fail-on-regression",
            "  layerbench history dev/bench/data.js"
        })
final class HistoryCommand implements Action {
    @Parameters(
            paramLabel = "STORE|runs.tsv|data.js|RESULT",
            arity = "0..*",
            description =
                    "A store, a table of result files, github-action-benchmark's data.js, or result files in order.")
    private List<Path> sources = new ArrayList<>();

    @Option(names = "--store", paramLabel = "DIR", order = 1, description = "The store, if nothing else is named.")
    private @Nullable Path store;

    @Option(
            names = "--fail-on-regression",
            order = 2,
            description =
                    "Exits 1 if commits have left a benchmark slower than it once was by more than its threshold, or allocating more.")
    private boolean failOnRegression;

    @Mixin
    private ToleranceOptions tolerance;

    @Mixin
    SettingsOption settings;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        List<Path> named = sources.isEmpty() ? Stream.ofNullable(store).toList() : sources;
        if (named.isEmpty()) {
            throw new IllegalArgumentException("name a store, a runs.tsv, a data.js or some result files");
        }
        output.prepare("history");
        History history =
                Histories.read(named, tolerance.tolerance(), Path.of("").toAbsolutePath(), console.progress());
        output.deliver(console, history, history.warnings());
        return failOnRegression && history.regressed() ? Exit.NO : Exit.DONE;
    }
}
