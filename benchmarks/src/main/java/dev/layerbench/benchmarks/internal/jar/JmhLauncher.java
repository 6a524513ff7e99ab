package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.fork.GateFork;
import dev.layerbench.benchmarks.internal.fork.Order;
import dev.layerbench.benchmarks.internal.fork.PlainRun;
import dev.layerbench.benchmarks.internal.fork.Preparation;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts the benchmarks of one class path on one JVM, with the JMH that they came with. */
public final class JmhLauncher {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    /** JMH would wait 30 s for a thread that a benchmark left running. */
    private static final List<String> PROMPT_EXIT = List.of("-Djmh.shutdownTimeout=1", "-Djmh.shutdownTimeout.step=1");

    private final Sandbox sandbox;
    private final Path java;
    private final List<String> jvmFlags;
    private final Overlay overlay;
    private final String classPath;
    private final Map<List<String>, Order> prepared = new HashMap<>();

    /** The flags reach every fork, whatever its {@code @Fork} says. */
    public JmhLauncher(Sandbox sandbox, Catalogue catalogue, Path java, List<String> jvmFlags) {
        this.sandbox = sandbox;
        this.java = java;
        this.jvmFlags = jvmFlags;
        overlay = new Overlay(sandbox.newFolder(), catalogue.classPath());
        classPath = Stream.concat(Stream.of(overlay.folder()), catalogue.classPath().stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Returns the JVM's {@code version}, {@code vm} and {@code vendor}, or throws if it does not start. */
    public Order probe() {
        return prepare(java.toString(), List.of());
    }

    /** Returns the command that runs a main class. Temporary files, JMH's lock among them, go to the sandbox. */
    public List<String> command(Class<?> main, String... arguments) {
        return command(java.toString(), jvmFlags, main, arguments);
    }

    private List<String> command(String jvm, List<String> flags, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(jvm, temporaryFolder()));
        command.addAll(flags);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Starts a fork of the gate, which then waits for its first turn. */
    public Fork fork(Job job, Duration patience) {
        overlay.meter(job.listing().generatedClass());
        String jvm = job.listing().jvm().orElse(java.toString());
        List<String> flags = prepare(jvm, flags(job)).list("flags");
        Optional<String> worker = Optional.of(job.identity().benchmark() + "-jmh-worker-1")
                .filter(name -> job.identity().threads() == 1
                        && flags.stream().anyMatch(flag -> flag.startsWith(Preparation.CORE_COUNT)));
        return new Fork(sandbox, command(jvm, flags, GateFork.class, save(job.order())), patience, worker);
    }

    /** Runs a benchmark as plain JMH does, and returns its result file. */
    public Path run(Job job, int forks, boolean quick, Consumer<Path> watcher) {
        Path result = sandbox.newFolder().resolve("result.json");
        List<String> flags = new ArrayList<>(PROMPT_EXIT);
        flags.add(temporaryFolder());
        flags.addAll(flags(job));
        Order order = job.order().with("forks", forks).with("quick", quick).with("result", result);
        Sandbox.Outcome outcome = sandbox.runTethered(
                command(PlainRun.class, save(order.withList("flags", flags))), Duration.ofDays(30), watcher);
        if (outcome.exitCode() != 0
                || !Files.isRegularFile(result)
                || !Sandbox.read(result).contains("primaryMetric")) {
            throw new BenchmarkFailure(cause(outcome.output()));
        }
        return result;
    }

    /** JMH prints a benchmark's exception under a mark. */
    private static String cause(String output) {
        return output.lines()
                .dropWhile(line -> !line.endsWith("<failure>"))
                .skip(1)
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElseGet(() -> "it gave no result:\n" + Sandbox.tail(output));
    }

    private List<String> flags(Job job) {
        return Stream.of(job.listing().leadingFlags(), jvmFlags, job.listing().trailingFlags())
                .flatMap(List::stream)
                .toList();
    }

    private Order prepare(String jvm, List<String> flags) {
        return prepared.computeIfAbsent(
                Stream.concat(Stream.of(jvm), flags.stream()).toList(), key -> {
                    String file = save(new Order().withList("flags", flags));
                    sandbox.run(
                                    command(jvm, jvmFlags, Preparation.class, file),
                                    Path.of("").toAbsolutePath(),
                                    START_LIMIT)
                            .orThrow("starting " + jvm);
                    try {
                        return Order.read(file);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private String temporaryFolder() {
        return "-Djava.io.tmpdir=" + sandbox.newFolder();
    }

    private String save(Order order) {
        Path file = sandbox.newFolder().resolve("order");
        try {
            order.write(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toString();
    }
}
