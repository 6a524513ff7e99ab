package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gate on a JMH project that is not ours. Its verdicts here rest on allocation and presence, never on time. */
class GateIT {
    private static final String QUICK = " --warmup 0.1 --measure 0.25 --threshold 1000 --format json";

    @TempDir
    Path root;

    private Packaged gate;

    @BeforeEach
    void prepare() throws IOException {
        gate = new Packaged(root);
    }

    /** Builds a JMH jar that finds JMH itself in the packaged one. */
    private Path jar(String name, String... methods) throws IOException {
        Path classes = Files.createDirectories(root.resolve(name));
        Path source = Files.writeString(
                classes.resolve("Toy.java"),
                "package toy; import org.openjdk.jmh.annotations.*; @State(Scope.Thread) public class Toy {"
                        + " @Param({\"a,b\"}) public String text; "
                        + Stream.of(methods)
                                .map(method -> "@Benchmark public " + method)
                                .collect(Collectors.joining()) + "}");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-processor",
                                "org.openjdk.jmh.generators.BenchmarkProcessor",
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        java.util.jar.Manifest manifest = new java.util.jar.Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Class-Path", Packaged.JAR.toUri().toString());
        try (OutputStream out = Files.newOutputStream(root.resolve("manifest"))) {
            manifest.write(out);
        }
        Path jar = root.resolve(name + ".jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cfm",
                                jar.toString(),
                                root.resolve("manifest").toString(),
                                "-C",
                                classes.toString(),
                                "."))
                .isZero();
        return jar;
    }

    private String git(String words) throws Exception {
        Process git = new ProcessBuilder(
                        ("git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false " + words)
                                .split(" "))
                .directory(gate.folder().toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void buildsAGitBaselineAsideAndFindsAllocationsAndMissingBenchmarks() throws Exception {
        Files.copy(
                jar("old", "Object kept() { return text; }", "void gone() {}"),
                gate.folder().resolve("source"));
        git("init -q");
        git("add source");
        git("commit -qm first");
        git("commit -qm second --allow-empty");
        Files.copy(
                jar("new", "Object kept() { return new int[64]; }", "void fresh() {}"),
                gate.folder().resolve("bench.jar"));
        Files.writeString(gate.folder().resolve("source"), "uncommitted work");
        String status = git("status --porcelain --ignored");

        Run run = gate.run("gate --baseline HEAD~1 --candidate bench.jar" + QUICK + " --build", "cp source bench.jar");

        assertThat(run.exit()).as(run.err()).isEqualTo(1);
        assertThat(run.json().path("results"))
                .extracting(result -> result.path("benchmark").asText() + " "
                        + result.path("verdict").asText())
                .containsExactly("toy.Toy.kept regressed", "toy.Toy.gone missing", "toy.Toy.fresh added");
        assertThat(run.json().at("/results/0/reason").asText()).startsWith("allocates 27");
        assertThat(git("status --porcelain --ignored")).isEqualTo(status);
        assertThat(git("worktree list").lines()).hasSize(1);
        assertThat(gate.folder().resolve("source")).hasContent("uncommitted work");
        assertThat(gate.temporary()).isEmptyDirectory();
        assertThat(gate.run("gate --baseline nowhere --candidate bench.jar").err())
                .contains("neither a jar nor a commit");
    }

    @Test
    void aBenchmarkThatNeedsAFileToItselfRunsOneAtATime() throws Exception {
        Path locking = jar(
                "locking",
                "void lock() throws Exception { if (held == null) { held = new java.io.RandomAccessFile(\"lock\", \"rw\")"
                        + ".getChannel().tryLock(); held.isValid(); } } java.nio.channels.FileLock held;");
        Run together = gate.run("gate" + QUICK, "--baseline", locking, "--candidate", locking);
        assertThat(together.exit()).isEqualTo(2);
        assertThat(together.err()).contains("Toy.lock", "--one-at-a-time");
        Run apart =
                gate.run("gate --one-at-a-time --budget 0.01" + QUICK, "--baseline", locking, "--candidate", locking);
        assertThat(apart.exit()).as(apart.err()).isEqualTo(3);
        assertThat(apart.json().at("/results/0/forks").asInt()).isEqualTo(1);
        assertThat(gate.temporary()).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHungForkOrAnInterruptLeavesNothingBehind(boolean interrupt) throws Exception {
        Path hanging =
                jar("hanging", "void spin() { while (true) { java.util.concurrent.locks.LockSupport.park(); } }");
        Process process = gate.start(
                "256m",
                "gate --out results --fork-timeout " + (interrupt ? 300 : 6),
                "--baseline",
                hanging,
                "--candidate",
                hanging);
        List<ProcessHandle> children = List.of();
        while (process.isAlive()
                && children.stream()
                        .noneMatch(
                                child -> child.info().commandLine().orElse("").contains("ForkedMain"))) {
            Thread.sleep(100);
            children = process.descendants().toList();
        }
        if (interrupt) {
            process.destroy();
        }
        Run run = gate.finish(process);
        assertThat(run.exit()).isEqualTo(interrupt ? 143 : 2);
        assertThat(interrupt || run.err().contains("hung")).as(run.err()).isTrue();
        // A killed process that its new parent has not yet reaped has no command.
        assertThat(children)
                .isNotEmpty()
                .noneMatch(child -> child.info().command().isPresent());
        assertThat(gate.temporary()).isEmptyDirectory();
        assertThat(gate.folder()).isEmptyDirectory();
    }
}
