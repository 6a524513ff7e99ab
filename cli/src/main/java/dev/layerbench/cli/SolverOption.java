package dev.layerbench.cli;

import dev.layerbench.verification.outside.SolverCommand;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verifier;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An outside solver, and the time allowed, which verify, table and audit share. */
final class SolverOption {
    @Option(
            names = "--solver",
            paramLabel = "COMMAND",
            order = 30,
            description =
                    "Judge this program instead. It answers each line of JSON on its input with one on its output.")
    private @Nullable String command;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 31,
            description =
                    "Stop after this long; verify refines as far as it allows (default: 60 with --solver, else a fixed amount of work).")
    private @Nullable Double seconds;

    boolean isGiven() {
        return command != null;
    }

    Optional<Duration> budget() {
        if (seconds != null && !(seconds > 0 && seconds < Duration.ofDays(1).toSeconds())) {
            throw new IllegalArgumentException("--budget is " + seconds + "; it must be positive, and less than a day");
        }
        return Optional.ofNullable(seconds).map(value -> Duration.ofNanos((long) Math.ceil(1e9 * value)));
    }

    Verifier limit(Verifier usual) {
        return budget().map(usual::withBudget).orElse(usual);
    }

    /** Does some work on the studies of the problems, with the solver running if there is one. Without a problem, it needs none. */
    <T> T run(List<String> problems, StudyOptions options, Console console, Function<List<Study>, T> work) {
        if (command == null) {
            return work.apply(problems.stream()
                    .flatMap(name -> options.studies(name, console).stream())
                    .toList());
        }
        if (options.choosesMethod()) {
            throw new IllegalArgumentException(
                    "--solver brings its own mesh and scheme; leave out the options that choose them");
        }
        if (problems.size() > 1) {
            throw new IllegalArgumentException("a solver solves one problem; give one PROBLEM, or none");
        }
        try (SolverCommand solver =
                new SolverCommand(command, options.givesMu(), budget().orElse(Verifier.SOLVER_BUDGET), console::say)) {
            return work.apply(List.of(
                    problems.isEmpty()
                            ? options.configure(Study.ofSolver(solver), console)
                            : options.study(problems.get(0), console).withSolver(solver)));
        }
    }
}
