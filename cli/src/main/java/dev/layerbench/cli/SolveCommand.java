package dev.layerbench.cli;

import dev.layerbench.reports.Format;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layerbench solve}. */
@Command(
        name = "solve",
        description = "Solves a problem for one eps and mu.",
        footer = {
            "  layerbench solve example-1 --eps 1e-12 --mu 1e-8 --n 64 --m 64 --out results",
            "  layerbench solve four-layers --eps 1e-16 --mu 1 --n 512 --m 8 --times 0.5,1 --format csv"
        })
final class SolveCommand implements Action {
    /** Up to this size, JSON carries the surfaces even without --out: they cost a second march. */
    private static final long CHEAP_NODE_STEPS = 1 << 20;

    @Parameters(paramLabel = "PROBLEM", description = "A problem file or a built-in name.")
    private String problem;

    @Option(
            names = "--n",
            paramLabel = "N",
            required = true,
            order = 12,
            description = "The cells: a multiple of 4 for each piece, at most 16777216.")
    private String cells = "";

    @Option(names = "--m", paramLabel = "M", order = 13, description = "The time steps (default: M = N).")
    private @Nullable String steps;

    @Option(
            names = "--times",
            paramLabel = "LIST|all",
            order = 14,
            description = "The time levels to print (default: the last).")
    private @Nullable String times;

    @Mixin
    private StudyOptions options;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Rung size = new Rung(Ranges.size("--n", cells), Ranges.size("--m", steps == null ? cells : steps));
        Times levels = times == null
                ? Times.FINAL
                : times.equals("all")
                        ? Times.ALL
                        : Times.at(Ranges.numbers("--times", times, "all, or a list such as 0.5,1"));
        output.prepare("solve");
        Study study = options.study(problem, console);
        options.requireGiven(study.family());
        boolean cheap = output.format() == Format.JSON && (long) size.cells() * size.steps() <= CHEAP_NODE_STEPS;
        Solution solution = study.solve(size, levels, output.folder().isPresent() || cheap);
        output.deliver(console, solution, solution.warnings());
        return Exit.DONE;
    }
}
