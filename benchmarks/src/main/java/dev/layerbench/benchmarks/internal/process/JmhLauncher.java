package dev.layerbench.benchmarks.internal.process;

import dev.layerbench.benchmarks.bench.Jvms;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/**
 * Launches JMH with the JVM under test, since JMH chooses its blackhole mode on the JVM that launches it.
 *
 * @param jvmFlags passed to that JVM, from which its forks inherit them
 */
public record JmhLauncher(Path javaHome, String classPath, List<String> jvmFlags) {
    /** Returns the class path of this program, which holds layerbench's own benchmarks. */
    public static String ownClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Returns this launcher with copies of some one-file classes, made in an empty folder, on its class path. */
    public JmhLauncher withClasses(Path folder, List<Class<?>> classes) {
        for (Class<?> type : classes) {
            String name = type.getName().replace('.', '/') + ".class";
            try {
                FileUtils.copyURLToFile(
                        Objects.requireNonNull(type.getResource("/" + name)),
                        folder.resolve(name).toFile());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new JmhLauncher(javaHome, folder + File.pathSeparator + classPath, jvmFlags);
    }

    /** Returns the command that runs a main class. Its temporary files, JMH's lock among them, go to {@code scratch}. */
    public List<String> command(Path scratch, String mainClass, List<String> arguments) {
        List<String> command =
                new ArrayList<>(List.of(Jvms.executable(javaHome).toString(), "-Djava.io.tmpdir=" + scratch));
        command.addAll(jvmFlags);
        command.addAll(List.of("-cp", classPath, mainClass));
        command.addAll(arguments);
        return command;
    }

    /** Runs JMH and returns its result file, which cannot be a stale one. */
    public Path run(Sandbox sandbox, String what, List<String> arguments, Duration limit, Consumer<Path> watcher) {
        Path scratch = sandbox.newFolder();
        Path result = scratch.resolve("result.json");
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("-foe", "true", "-rf", "json", "-rff", result.toString()));
        Sandbox.Outcome outcome;
        try {
            outcome = sandbox.run(
                    command(scratch, "org.openjdk.jmh.Main", all), Path.of("").toAbsolutePath(), limit, watcher);
        } catch (IllegalStateException e) {
            throw new IllegalStateException(what + ": " + e.getMessage(), e);
        }
        String output = outcome.orThrow(what);
        if (!Files.isRegularFile(result) || !Sandbox.read(result).contains("primaryMetric")) {
            throw new IllegalStateException(what + " gave no result:\n" + Sandbox.tail(output));
        }
        return result;
    }
}
