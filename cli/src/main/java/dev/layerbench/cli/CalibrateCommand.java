package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.OwnSuite;
import dev.layerbench.benchmarks.gate.Calibration;
import dev.layerbench.benchmarks.gate.Candidate;
import dev.layerbench.benchmarks.gate.Gate;
import dev.layerbench.benchmarks.subject.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench calibrate}. */
@Command(
        name = "calibrate",
        description =
                "Runs the gate many times on identical and on slowed code, to show how far it can be trusted on this machine."
                        + " Exits 1 after a false alarm, or if it catches fewer than 9 slowdowns in 10.",
        footer = {
            "  layerbench calibrate",
            "  layerbench calibrate --runs 5 --slowdown 25",
            "  layerbench calibrate Parser --candidate target/benchmarks.jar"
        })
final class CalibrateCommand implements Action {
    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = {"--candidate", "--jar"},
            paramLabel = "JAR|CLASSPATH",
            order = 0,
            description =
                    "Your own benchmarks (default: with a REGEX, the project here; without one, layerbench's own time stepping).")
    private @Nullable String candidate;

    @Option(names = "--runs", paramLabel = "K", order = 1, description = "Runs of each kind (default: 20).")
    private int runs = 20;

    @Option(
            names = "--slowdown",
            paramLabel = "PERCENT",
            order = 2,
            description = "The extra work that the slowed code does (default: 10).")
    private int slowdown = 10;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 7,
            description = "The budget of each run (default: 90).")
    private double budget = 90;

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
        output.prepare("calibration");
        Gate gate = new Gate(
                Objects.requireNonNullElse(selection.regex, ""),
                selection.params(),
                tolerance.tolerance(),
                ForkOptions.seconds("--budget", budget),
                forks.settings(budget));
        Calibration calibration = candidate == null && !selection.choosesBenchmarks()
                ? Calibration.run(runs, slowdown, gate.tolerance(), gate.budget(), gate.forks(), console.progress())
                : Calibration.run(
                        gate, forks.applyTo(selection.applyTo(subject())), runs, slowdown, console.progress());
        output.deliver(console, calibration, List.of());
        return calibration.meetsGoal() ? Exit.DONE : Exit.NO;
    }

    private Subject subject() {
        return candidate == null ? Candidate.find(Path.of("")).orElseGet(OwnSuite::subject) : Subject.parse(candidate);
    }
}
