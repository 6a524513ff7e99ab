package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Bisect;
import dev.layerbench.benchmarks.gate.Bisection;
import dev.layerbench.benchmarks.gate.Gate;
import dev.layerbench.benchmarks.subject.Subject;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench bisect}. */
@Command(
        name = "bisect",
        description =
                "Finds the commit that made a benchmark slower or allocate more, and profiles it. Exits 3 if no single commit is found.",
        footer = {
            "  layerbench bisect --good v1.2 --bad main",
            "  layerbench bisect Parser --good HEAD~20 --bad HEAD --param size=1000 --out why"
        })
final class BisectCommand implements Action {
    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = "--good",
            paramLabel = "GIT_REF",
            order = 1,
            required = true,
            description = "A commit from before the slowdown.")
    private String good = "";

    @Option(
            names = "--bad",
            paramLabel = "GIT_REF",
            order = 2,
            description = "A later one that has it (default: HEAD).")
    private String bad = "HEAD";

    @Option(
            names = "--faster",
            order = 3,
            description = "Looks for the commit that made it faster. --good is still the older one.")
    private boolean faster;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 7,
            description = "The most that each measurement may take (default: 120).")
    private double budget = 120;

    @Mixin
    private BuildOptions build;

    @Mixin
    private ToleranceOptions tolerance;

    @Mixin
    private ForkOptions forks;

    @Mixin
    SettingsOption settings;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Subject project = forks.applyTo(selection.applyTo(build.applyTo(Subject.workingTree(Path.of("")))));
        Gate gate = selection.gate(project, tolerance.tolerance(), budget, forks);
        output.prepare("bisect");
        Bisection bisection = new Bisect(gate, faster).run(project, good, bad, console.progress());
        output.deliver(console, bisection, bisection.warnings());
        return bisection.commit() != null ? Exit.DONE : Exit.UNDECIDED;
    }
}
