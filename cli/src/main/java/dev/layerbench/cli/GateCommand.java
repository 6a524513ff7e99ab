package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.bench.OwnSuite;
import dev.layerbench.benchmarks.gate.Candidate;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.gate.Gate;
import dev.layerbench.benchmarks.subject.Subject;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench gate}. */
@Command(
        name = "gate",
        description =
                "Runs a baseline and a candidate in interleaved forks, and fails on a regression. Works on any JMH project or jar.",
        footer = {
            "  layerbench gate --baseline HEAD~1",
            "  layerbench gate --baseline main...HEAD --percentile 99 --explain",
            "  layerbench gate --baseline-jvm 17 --jvm 25",
            "  layerbench gate Parser --baseline old.jar --candidate new.jar --threshold 10 --budget 120"
        })
final class GateCommand implements Action {
    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = "--baseline",
            paramLabel = "GIT_REF|JAR",
            order = 1,
            description =
                    "A commit to build in a temporary folder, A...B for a merge base, or a JMH jar or class path.")
    private @Nullable String baseline;

    @Option(
            names = "--candidate",
            paramLabel = "JAR|CLASSPATH",
            order = 2,
            description =
                    "The benchmarks to test, as they are (default: the Maven or Gradle project here, built as the baseline is; or else layerbench's own).")
    private @Nullable String candidate;

    @Option(
            names = "--baseline-jvm",
            paramLabel = "JAVA_HOME|VERSION",
            order = 3,
            description = "The baseline's JVM. Without --baseline, the candidate's code runs on both sides.")
    private @Nullable String baselineJvm;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            order = 7,
            description = "The time for measuring; what is still open then is inconclusive (default: 240).")
    private double budget = 240;

    @Option(
            names = "--explain",
            order = 8,
            description = "Profiles both sides of a regression, and lists the methods and allocations that grew.")
    private boolean explain;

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
        if (baseline == null && baselineJvm == null) {
            throw new IllegalArgumentException("there is nothing to compare with; give --baseline, or --baseline-jvm");
        }
        Subject code = candidate == null ? found(console) : Subject.parse(candidate);
        Subject now = configured(code);
        Subject old = configured(baseline == null ? code : baseline(baseline, code.folder()));
        Gate gate = selection.gate(code, tolerance.tolerance(), budget, forks);
        output.prepare("comparison");
        Subject before = baselineJvm == null ? old : old.onJvm(Jvms.named(baselineJvm));
        Comparison comparison =
                explain ? gate.explain(before, now, console.progress()) : gate.run(before, now, console.progress());
        output.deliver(console, comparison, comparison.warnings());
        comparison.failures().forEach(console::error);
        return Exit.of(comparison);
    }

    private Subject configured(Subject code) {
        return forks.applyTo(selection.applyTo(build.applyTo(code)));
    }

    private Subject found(Console console) {
        Path here = Path.of("").toAbsolutePath();
        return Candidate.find(here)
                .or(() -> Optional.of(Subject.workingTree(here)).filter(tree -> build.hasCommand()))
                .or(() -> OwnSuite.checkout().map(home -> {
                    if (!here.startsWith(home)) {
                        console.warn(
                                "there is no Maven or Gradle project here, so layerbench's own benchmarks are gated");
                    }
                    return Subject.workingTree(home);
                }))
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no JMH jar here, and no Maven or Gradle project; give --candidate, or --build"));
    }

    private static Subject baseline(String text, Path project) {
        return Subject.isClassPath(text) ? Subject.parse(text) : Subject.commit(project, text);
    }
}
