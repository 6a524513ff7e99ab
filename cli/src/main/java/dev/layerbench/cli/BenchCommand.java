package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Bench;
import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.bench.OwnSuite;
import dev.layerbench.benchmarks.bench.Sweep;
import dev.layerbench.benchmarks.gate.Candidate;
import dev.layerbench.benchmarks.subject.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench bench}. */
@Command(
        name = "bench",
        description =
                "Measures the tridiagonal solve, mesh generation and time stepping against their peers, across N and JVMs; or any JMH benchmarks.",
        footer = {
            "  layerbench bench --quick",
            "  layerbench bench march.*constant --n 1024..16384 --jvm all --out results",
            "  layerbench bench --jar target/benchmarks.jar --param size=10,1000 --jvm all",
            "  layerbench bench --jar . --threads 1,2 --profiler stack"
        })
final class BenchCommand implements Action {
    private static final int FORKS = 3;

    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = "--jvm",
            paramLabel = "JAVA_HOME|VERSION|all",
            order = 20,
            description = "A JVM to measure on, or all that are installed. May be repeated (default: this one).")
    private List<String> jvms = new ArrayList<>();

    @Option(
            names = "--jvm-flag",
            paramLabel = "FLAG",
            order = 21,
            description = "A flag for those JVMs, as in --jvm-flag=-XX:-UseFMA. May be repeated.")
    private List<String> jvmFlags = new ArrayList<>();

    @Option(
            names = "--quick",
            order = 22,
            description =
                    "Short iterations, two forks, and for layerbench's own n = 4096 in place of several sizes, unless --n is given.")
    private boolean quick;

    @Option(names = "--forks", paramLabel = "K", order = 23, description = "Forks for each benchmark (default: 3).")
    private @Nullable Integer forks;

    @Option(
            names = "--jar",
            paramLabel = "JAR|CLASSPATH|PROJECT",
            order = 1,
            description =
                    "Any JMH jar or class path, or the folder of a Maven or Gradle project, in place of layerbench's own benchmarks.")
    private @Nullable String jar;

    @Option(
            names = {"--profiler", "--prof"},
            paramLabel = "NAME",
            order = 24,
            description = "One of JMH's profilers, as its -prof takes it, such as stack:lines=3. May be repeated.")
    private List<String> profilers = new ArrayList<>();

    @Mixin
    SettingsOption settings;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        Optional<Subject> theirs = jar == null ? projectHere(console) : Optional.of(Subject.parse(jar));
        Sweep sweep = new Sweep(
                        selection.applyTo(theirs.orElseGet(OwnSuite::subject)).withJvmFlags(jvmFlags))
                .select(
                        Objects.requireNonNullElse(selection.regex, theirs.isPresent() ? "" : Bench.FAMILIES),
                        selection.params())
                .onJvms(jvms.stream()
                        .flatMap(jvm -> jvm.equals("all") ? Jvms.installed().stream() : Stream.of(Jvms.named(jvm)))
                        .distinct()
                        .toList())
                .forks(Objects.requireNonNullElse(forks, quick ? FORKS - 1 : FORKS), quick)
                .profilers(profilers);
        output.prepare("bench");
        Bench.Outcome outcome = theirs.isPresent()
                ? sweep.run(console.progress())
                : OwnSuite.run(sweep, OwnSuite.checkout().orElse(null), console.progress());
        output.deliver(console, outcome.results(), outcome.results().warnings());
        output.folder()
                .ifPresent(folder -> outcome.jmhJson()
                        .forEach((jvm, json) -> console.say("JMH's own results: " + folder.saveJmh(jvm, json))));
        outcome.results().failures().forEach(console::error);
        return outcome.results().failures().isEmpty() ? Exit.DONE : Exit.FAILED;
    }

    /** Returns the JMH project in this folder, if what is selected cannot be layerbench's own. */
    private Optional<Subject> projectHere(Console console) {
        Optional<Subject> project = Candidate.withBenchmarks(Path.of("")).filter(found -> !OwnSuite.isIn(found));
        String regex = Objects.requireNonNullElse(selection.regex, Bench.FAMILIES);
        if (project.isPresent() && OwnSuite.has(regex, selection.params().keySet())) {
            console.warn("these are layerbench's own benchmarks; for those of the project here, add --jar .");
            return Optional.empty();
        }
        return project;
    }
}
