package dev.layerbench.cli;

import dev.layerbench.benchmarks.bench.Jvms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the packaged jar as a process, with a temporary folder of its own. */
final class Packaged {
    static final Path JAR = Path.of("target/layerbench.jar").toAbsolutePath();

    private final Path folder;
    private final Path logs;

    Packaged(Path root) throws IOException {
        folder = Files.createDirectories(root.resolve("work folder"));
        logs = Files.createDirectories(root.resolve("logs"));
        Files.createDirectories(temporary());
    }

    Path folder() {
        return folder;
    }

    Path temporary() {
        return logs.resolve("tmp");
    }

    Process start(String heap, String words, Object... more) throws IOException {
        return prepare(heap, words, more).start();
    }

    ProcessBuilder prepare(String heap, String words, Object... more) {
        List<String> command = new ArrayList<>(List.of(
                Jvms.executable(Jvms.current()).toString(),
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + temporary(),
                "-jar",
                JAR.toString()));
        command.addAll(List.of(words.split(" +")));
        Stream.of(more).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(logs.resolve("out").toFile())
                .redirectError(logs.resolve("err").toFile());
    }

    Run finish(Process process) throws IOException, InterruptedException {
        return new Run(process.waitFor(), Files.readString(logs.resolve("out")), Files.readString(logs.resolve("err")));
    }

    Run run(String words, Object... more) throws IOException, InterruptedException {
        return finish(start("512m", words, more));
    }
}
