package dev.layerbench.cli;

import dev.layerbench.reports.Report;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code layerbench report}. */
@Command(
        name = "report",
        description = "Shows saved results again: as one page with --out, and in any format on stdout.",
        footer = {
            "  layerbench report results/verify.json bench.json --out page",
            "  layerbench report results/table.json --format latex"
        })
final class ReportCommand implements Action {
    @Parameters(paramLabel = "RESULT.json", arity = "1..*", description = "Results saved by --out or --format json.")
    private List<Path> files;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        output.prepare();
        List<Report> reports = files.stream().map(Report::read).toList();
        output.folder().ifPresent(folder -> folder.savePage(reports));
        console.print(reports, output.format());
        return Exit.DONE;
    }
}
