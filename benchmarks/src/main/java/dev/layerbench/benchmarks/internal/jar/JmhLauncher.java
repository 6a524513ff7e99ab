package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.fork.GateFork;
import dev.layerbench.benchmarks.internal.fork.Order;
import dev.layerbench.benchmarks.internal.fork.PlainRun;
import dev.layerbench.benchmarks.internal.fork.Preparation;
import dev.layerbench.benchmarks.internal.process.Sandbox;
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
import java.util.function.Function;
import java.util.stream.Stream;

/** Starts benchmarks, each in its own folder and with the JMH that it came with. */
public final class JmhLauncher {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    /** JMH would wait 30 s for a thread that a benchmark left running. */
    private static final List<String> PROMPT_EXIT = List.of("-Djmh.shutdownTimeout=1", "-Djmh.shutdownTimeout.step=1");

    /** What a JVM is started with. Jobs that have the same can run one after another in one fork. */
    public record Setting(Catalogue catalogue, String java, List<String> flags) {}

    /** A JVM, as it describes itself. */
    public record Jvm(String home, String version, String vm, String vendor) {}

    /** JMH's result file, and what each profiler said in words. */
    public record Run(Path result, Map<String, String> profiles) {}

    private final Sandbox sandbox;
    private final Function<Listing, String> java;
    private final List<String> jvmFlags;
    private final Map<Catalogue, Overlay> overlays = new HashMap<>();
    private final Map<Setting, Order> prepared = new HashMap<>();

    /**
     * The flags reach every fork, whatever its {@code @Fork} says.
     *
     * @param chosen the {@code java} that the user asked for, which goes before a benchmark's own
     * @param usual the one for when neither names any
     */
    public JmhLauncher(Sandbox sandbox, Optional<Path> chosen, Path usual, List<String> jvmFlags) {
        this.sandbox = sandbox;
        this.jvmFlags = jvmFlags;
        java = listing -> chosen.map(Path::toString).or(listing::jvm).orElse(usual.toString());
    }

    public Setting setting(Job job) {
        Listing listing = job.listing();
        return new Setting(
                job.catalogue(),
                java.apply(listing),
                Stream.of(listing.leadingFlags(), jvmFlags, listing.trailingFlags())
                        .flatMap(List::stream)
                        .toList());
    }

    /** Returns the JVM that runs a job, or throws if it does not start. */
    public Jvm jvm(Job job) {
        // Without the job's own flags: a fault in those is the benchmark's.
        Order facts = prepare(new Setting(job.catalogue(), java.apply(job.listing()), List.of()));
        return new Jvm(facts.text("home"), facts.text("version"), facts.text("vm"), facts.text("vendor"));
    }

    /** Returns the JVMs that forks of the gate have been started on, in words. */
    public Optional<String> jvmsUsed() {
        return prepared.values().stream()
                .map(facts -> facts.text("vm") + " " + facts.text("version"))
                .distinct()
                .sorted()
                .reduce((some, next) -> some + " and " + next);
    }

    /** Returns the command that runs a main class. Temporary files, JMH's lock among them, go to the sandbox. */
    public ProcessBuilder command(Setting setting, List<String> flags, Class<?> main, String... arguments) {
        Catalogue catalogue = setting.catalogue;
        List<Path> classPath = new ArrayList<>(catalogue.classPath());
        classPath.add(0, overlay(catalogue).folder());
        List<String> command = new ArrayList<>(List.of(setting.java, temporaryFolder()));
        command.addAll(flags);
        command.addAll(List.of("-cp", ClassPaths.join(classPath), main.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(catalogue.directory().toFile());
        builder.environment().putAll(catalogue.options().environment());
        return builder;
    }

    private Overlay overlay(Catalogue catalogue) {
        return overlays.computeIfAbsent(catalogue, key -> new Overlay(sandbox.newFolder(), key.classPath()));
    }

    /** Starts a fork of the gate on a job. It then waits for its first turn. */
    public Fork fork(Job job, Duration patience) {
        return fork(job, List.of(), patience);
    }

    /** The same with more flags, after all others. */
    public Fork fork(Job job, List<String> more, Duration patience) {
        Setting setting = setting(job);
        List<String> flags = Stream.concat(prepare(setting).list("flags").stream(), more.stream())
                .toList();
        Fork fork = new Fork(sandbox, this, command(setting, flags, GateFork.class), patience);
        fork.open(job);
        return fork;
    }

    /** Makes a job's loop count its allocations, and returns the file that orders it. */
    String meteredOrder(Job job) {
        overlay(job.catalogue()).meter(job.listing().generatedClass());
        return save(job.order());
    }

    /** Runs a benchmark as plain JMH does. */
    public Run run(Job job, int forks, boolean quick, List<String> profilers, Consumer<Path> watcher) {
        Setting setting = setting(job);
        Path result = sandbox.newFolder().resolve("result.json");
        List<String> flags = new ArrayList<>(PROMPT_EXIT);
        flags.add(temporaryFolder());
        flags.addAll(setting.flags);
        List<String> options = new ArrayList<>(job.catalogue().options().passedOn());
        profilers.forEach(profiler -> options.addAll(List.of("-prof", profiler)));
        String order = save(job.order()
                .with("forks", forks)
                .with("quick", quick)
                .with("result", result)
                .withList("flags", flags)
                .withList("options", options));
        Sandbox.Outcome outcome = sandbox.runTethered(
                command(setting, launchFlags(setting), PlainRun.class, order), Duration.ofDays(30), watcher);
        if (outcome.exitCode() != 0
                || !Files.isRegularFile(result)
                || !Sandbox.read(result).contains("primaryMetric")) {
            throw new BenchmarkFailure(cause(outcome.output()));
        }
        return new Run(result, read(order).map("profile"));
    }

    /** A JVM that only launches forks still loads the benchmark's JMH, which reads its own properties. */
    private List<String> launchFlags(Setting setting) {
        return Stream.concat(setting.flags.stream().filter(flag -> flag.startsWith("-Djmh.")), jvmFlags.stream())
                .toList();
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

    private Order prepare(Setting setting) {
        return prepared.computeIfAbsent(setting, key -> {
            String file = save(new Order().withList("flags", setting.flags));
            sandbox.run(
                            command(setting, launchFlags(setting), Preparation.class, file)
                                    .redirectErrorStream(true),
                            START_LIMIT)
                    .orThrow("starting " + setting.java);
            return read(file);
        });
    }

    private static Order read(String file) {
        try {
            return Order.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String temporaryFolder() {
        return "-Djava.io.tmpdir=" + sandbox.newFolder();
    }

    String save(Order order) {
        Path file = sandbox.newFolder().resolve("order");
        try {
            order.write(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toString();
    }
}
