package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Bench;
import dev.layerbench.benchmarks.bench.Jvms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layerbench bench}. */
@Command(
        name = "bench",
        description =
                "Measures the tridiagonal solve, mesh generation and the march against their peers, across N and JVMs; or any JMH jar.",
        footer = {
            "  layerbench bench --quick",
            "  layerbench bench march.*constant --n 1024..16384 --jvm all --out results",
            "  layerbench bench --jar target/benchmarks.jar --param size=10,1000 --jvm all"
        })
final class BenchCommand implements Action {
    private static final int FORKS = 3;

    @Mixin
    private BenchmarkOptions selection;

    @Option(
            names = "--jvm",
            paramLabel = "JAVA_HOME|all",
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
            description = "Short iterations, two forks, and for layerbench's own n = 4096 unless --n is given.")
    private boolean quick;

    @Option(names = "--forks", paramLabel = "K", order = 23, description = "Forks for each benchmark (default: 3).")
    private @Nullable Integer forks;

    @Option(
            names = "--jar",
            paramLabel = "JAR",
            order = 1,
            description = "Any JMH jar, in place of layerbench's own benchmarks.")
    private @Nullable Path jar;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        List<Path> homes = jvms.isEmpty()
                ? List.of(Jvms.current())
                : jvms.stream()
                        .flatMap(jvm -> jvm.equals("all") ? Jvms.installed().stream() : Stream.of(Path.of(jvm)))
                        .distinct()
                        .toList();
        Bench bench = new Bench(
                Objects.requireNonNullElse(selection.regex, jar == null ? Bench.FAMILIES : ""),
                selection.params(),
                homes,
                jvmFlags,
                Objects.requireNonNullElse(forks, quick ? FORKS - 1 : FORKS),
                quick,
                jar);
        output.prepare("bench");
        Bench.Outcome outcome =
                bench.run(jar == null ? BenchmarkOptions.home().orElse(null) : null, console.progress());
        output.deliver(console, outcome.results(), outcome.results().warnings());
        output.folder()
                .ifPresent(folder -> outcome.jmhJson()
                        .forEach((jvm, json) -> console.say("JMH's own results: " + folder.saveJmh(jvm, json))));
        outcome.results().failures().forEach(console::error);
        return outcome.results().failures().isEmpty() ? Exit.DONE : Exit.FAILED;
    }
}
