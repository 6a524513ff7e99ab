package dev.layerbench.cli;

import dev.layerbench.reports.Format;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layerbench solve}. */
@Command(
        name = "solve",
        description =
                "Solves a problem for one eps and mu: by the method with --n, or to a given accuracy with --tolerance.",
        footer = {
            "  layerbench solve example-1 --eps 1e-12 --mu 1e-8 --n 64 --m 64 --out results",
            "  layerbench solve four-layers --eps 1e-16 --mu 1 --n 512 --m 8 --times 0.5,1 --format csv",
            "  layerbench solve outflow-layer --eps 1e-12 --tolerance 1e-9 --at 0.5,1-eps"
        })
final class SolveCommand implements Action {
    /** Up to this size, JSON carries the surfaces even without --out: they cost a second march. */
    private static final long CHEAP_NODE_STEPS = 1 << 20;

    @Parameters(
            paramLabel = "PROBLEM",
            completionCandidates = BuiltInNames.class,
            description = "A problem file or a built-in name.")
    private String problem;

    @Option(
            names = "--n",
            paramLabel = "N",
            order = 12,
            description =
                    "The cells: a multiple of 4 for each piece, at most 16777216. In two dimensions, those of each direction.")
    private @Nullable String cells;

    @Option(names = "--m", paramLabel = "M", order = 13, description = "The time steps (default: M = N).")
    private @Nullable String steps;

    @Option(
            names = "--times",
            paramLabel = "LIST|all",
            order = 14,
            description = "The times to print (default: the last). With --n, each must be a time level.")
    private @Nullable String times;

    @Option(
            names = "--tolerance",
            paramLabel = "TOL",
            order = 15,
            description =
                    "Use the reference solver, to this share of the largest |u|: from 1e-12 to 0.01. Exits 3 if it is not reached.")
    private @Nullable String tolerance;

    @Option(
            names = "--at",
            paramLabel = "X,...",
            order = 16,
            description = "With --tolerance: the points to print, each a formula such as 1-eps.")
    private List<String> points = new ArrayList<>();

    @Mixin
    private StudyOptions options;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Times levels = times == null
                ? Times.FINAL
                : times.equals("all")
                        ? Times.ALL
                        : Times.at(Ranges.numbers("--times", times, "all, or a list such as 0.5,1"));
        Function<Study, Solution> solver = tolerance == null ? byMarch(levels) : byReference(tolerance, levels);
        output.prepare("solve");
        Study study = options.study(problem, console);
        options.requireGiven(study.family());
        Solution solution = solver.apply(study);
        output.deliver(console, solution, solution.warnings());
        Solution.Accuracy reference = solution.reference();
        if (reference != null && reference.shortfall() != null) {
            console.error(reference.shortfall());
            return Exit.UNDECIDED;
        }
        return Exit.DONE;
    }

    private Function<Study, Solution> byMarch(Times levels) {
        if (cells == null || !points.isEmpty()) {
            throw new IllegalArgumentException(
                    points.isEmpty()
                            ? "Missing required option: '--n=N' for the method, or '--tolerance=TOL' for the true solution"
                            : "--at needs --tolerance; the method has values only at its nodes");
        }
        Rung size = new Rung(Ranges.size("--n", cells), Ranges.size("--m", steps == null ? cells : steps));
        boolean cheap = output.format() == Format.JSON && (long) size.cells() * size.steps() <= CHEAP_NODE_STEPS;
        return study -> study.solve(size, levels, output.folder().isPresent() || cheap);
    }

    private Function<Study, Solution> byReference(String text, Times levels) {
        if (cells != null || steps != null || options.choosesMethod()) {
            throw new IllegalArgumentException("with --tolerance the reference solver chooses its own mesh and steps;"
                    + " leave out --n, --m and the method's options, or leave out --tolerance");
        }
        List<Double> values = Ranges.numbers("--tolerance", text, "one number, such as 1e-8");
        if (values.size() != 1) {
            throw new IllegalArgumentException("--tolerance is '" + text + "'; it must be one number, such as 1e-8");
        }
        List<String> formulas =
                points.stream().flatMap(list -> Ranges.formulas(list).stream()).toList();
        return study -> study.solve(values.get(0), formulas, levels);
    }
}
