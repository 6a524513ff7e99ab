package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.gate.ResultFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code layerbench compare}. */
@Command(
        name = "compare",
        description =
                "Compares two JMH result files: JSON, CSV, text tables, console logs or bench.json. Separate runs are weaker evidence than the gate's.",
        footer = {"  layerbench compare old.json new.json --threshold 10 --format markdown"})
final class CompareCommand implements Action {
    @Parameters(index = "0", paramLabel = "OLD", description = "The baseline's results.")
    private Path oldFile;

    @Parameters(index = "1", paramLabel = "NEW", description = "The candidate's results.")
    private Path newFile;

    @Mixin
    private ToleranceOptions tolerance;

    @Mixin
    SettingsOption settings;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        output.prepare("comparison");
        Comparison comparison = ResultFiles.compare(oldFile, newFile, tolerance.tolerance());
        output.deliver(console, comparison, comparison.warnings());
        return Exit.of(comparison);
    }
}
