package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Bench;
import dev.layerbench.benchmarks.gate.Baseline;
import dev.layerbench.benchmarks.gate.Candidate;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.gate.Gate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench gate}. */
@Command(
        name = "gate",
        description =
                "Runs a baseline and a candidate in interleaved forks, and fails on a regression. Works on any JMH jar.",
        footer = {
            "  layerbench gate --baseline HEAD~1",
            "  layerbench gate Parser --baseline old.jar --candidate new.jar --threshold 10 --budget 120"
        })
final class GateCommand implements Action {
    private static final Path USUAL_JAR = Path.of("benchmarks/target/benchmarks.jar");

    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = "--baseline",
            paramLabel = "GIT_REF|JAR",
            required = true,
            order = 1,
            description = "A JMH jar, or a commit to build in a temporary folder.")
    private String baseline = "";

    @Option(
            names = "--candidate",
            paramLabel = "JAR",
            order = 2,
            description =
                    "The JMH jar to test (default: the one that the Maven or Gradle project here has built, or else layerbench's own).")
    private @Nullable Path candidate;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 7,
            description = "The time for measuring; what is still open then is inconclusive (default: 240).")
    private double budget = 240;

    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            order = 30,
            description =
                    "How to build a git baseline (default: Maven or Gradle, with the modules that the jar depends on).")
    private String build = "";

    @Option(
            names = "--jar",
            paramLabel = "PATH",
            order = 31,
            description = "Where that build leaves its JMH jar (default: where the candidate is).")
    private @Nullable Path builtJar;

    @Mixin
    private ToleranceOptions tolerance;

    @Mixin
    private ForkOptions forks;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Path here = Path.of("").toAbsolutePath();
        Optional<Path> found = Optional.ofNullable(candidate).or(() -> Candidate.in(here));
        Path project = found.isPresent() ? here : BenchmarkOptions.home().orElse(here);
        Path jar = found.or(() -> Candidate.in(project))
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no JMH jar here, and no Maven or Gradle project; give --candidate"));
        if (!here.startsWith(project)) {
            console.warn("there is no Maven or Gradle project here, so layerbench's own benchmarks are gated");
        }
        Map<String, List<String>> params = selection.params();
        String regex = Objects.requireNonNullElse(selection.regex, "");
        if (selection.regex == null && Bench.isOwnJar(jar)) {
            // The peers are not ours to gate, and one size leaves the budget for more forks.
            regex = Bench.FAMILIES + "|ReferenceBenchmark";
            if (Bench.holds(jar, "ReferenceBenchmark")) {
                params.putIfAbsent("eps", List.of("1e-4"));
            }
            params.putIfAbsent("n", List.of("4096"));
            params.putIfAbsent("solver", List.of("VECTOR"));
        }
        Gate gate = new Gate(
                regex, params, tolerance.tolerance(), ForkOptions.seconds("--budget", budget), forks.settings(budget));
        output.prepare("comparison");
        Comparison comparison = gate.run(baseline(project, jar), jar, console.progress());
        output.deliver(console, comparison, comparison.warnings());
        comparison.failures().forEach(console::error);
        return Exit.of(comparison);
    }

    private Baseline baseline(Path project, Path candidateJar) {
        if (baseline.endsWith(".jar") || Files.isRegularFile(Path.of(baseline))) {
            return new Baseline.Jar(Path.of(baseline));
        }
        Path inProject = project.relativize(candidateJar.toAbsolutePath().normalize());
        return new Baseline.GitRef(
                baseline,
                project,
                build,
                builtJar != null ? builtJar : inProject.startsWith("..") ? USUAL_JAR : inProject);
    }
}
