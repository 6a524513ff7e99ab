package dev.layerbench.cli;

import dev.layerbench.benchmarks.history.HistoryStore;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layerbench history add}. */
@Command(
        name = "add",
        description = "Stores runs. Adding one twice changes nothing, and two jobs may add at once.",
        footer = {
            "  layerbench history add results.json --store history",
            "  layerbench history add gate/comparison.json --store history",
            "  layerbench history add old.json --store history --commit v1.2 --cpu 'AMD EPYC 7763'"
        })
final class HistoryAddCommand implements Action {
    @Parameters(
            paramLabel = "RESULT",
            arity = "1..*",
            description = "Results of JMH, bench or gate; or a runs.tsv or data.js, for all its runs.")
    private List<Path> files;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            order = 1,
            description = "The store's folder, which is made if need be.")
    private @Nullable Path store;

    @Option(
            names = "--commit",
            paramLabel = "REF",
            order = 2,
            description = "The commit that was measured (default: the result's own, or else HEAD).")
    private @Nullable String commit;

    @Option(
            names = "--cpu",
            paramLabel = "NAME",
            order = 3,
            description = "The machine that measured it (default: the result's own, or else this one's processor).")
    private @Nullable String cpu;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            order = 4,
            description = "When it was measured, in ISO 8601 (default: the result's own, or else now).")
    private @Nullable String date;

    @Mixin
    SettingsOption settings;

    @Override
    public int run(Console console) {
        if (store == null) {
            throw new IllegalArgumentException("give the store's folder with --store");
        }
        for (HistoryStore.Stored run : new HistoryStore(store, Path.of("").toAbsolutePath())
                .add(files, new HistoryStore.Origin(commit, cpu, date), console::warn)) {
            console.print((run.source() + (run.added() ? " is now stored as " : " is already stored, as ") + run.file())
                            .replaceAll("\\p{Cc}", " ")
                    + "\n");
        }
        return Exit.DONE;
    }
}
