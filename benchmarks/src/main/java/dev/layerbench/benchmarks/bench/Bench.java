package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.process.Catalogue;
import dev.layerbench.benchmarks.internal.process.Git;
import dev.layerbench.benchmarks.internal.process.JmhLauncher;
import dev.layerbench.benchmarks.internal.process.JvmProbe;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.JmhFile;
import dev.layerbench.benchmarks.jmh.MarchBenchmark;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sweep of layerbench's own benchmarks.
 *
 * @param regex which benchmarks, found anywhere in the name in either case
 * @param params values that replace the benchmarks' own, such as those of {@code n}
 * @param forks how many forks each benchmark gets
 * @param quick whether to use short iterations, and n = 4096 unless that is given
 */
public record Bench(
        String regex,
        Map<String, List<String>> params,
        List<Path> javaHomes,
        List<String> jvmFlags,
        int forks,
        boolean quick) {
    /** Selects the three families: tridiagonal solve, mesh generation and time march. */
    public static final String FAMILIES = "(Tridiagonal|Mesh|March)Benchmark";

    private static final int MAX_FORKS = 100;
    private static final Duration LIMIT_PER_FORK = Duration.ofMinutes(2);

    private static final List<String> MODULE_FLAGS =
            List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");

    /** The results, and JMH's own JSON for each JVM by its name. */
    public record Outcome(BenchResults results, Map<String, String> jmhJson) {}

    /** Checks the settings. */
    public Bench {
        if (forks < 1 || forks > MAX_FORKS) {
            throw new IllegalArgumentException("forks is " + forks + "; it must be from 1 to " + MAX_FORKS);
        }
        javaHomes.forEach(Jvms::executable);
        for (String n : params.getOrDefault("n", List.of())) {
            if (!n.matches("\\d{1,9}")) {
                throw new IllegalArgumentException("n is '" + n + "'; it must be a whole number such as 4096");
            }
            Mesh.requireCells(Integer.parseInt(n), 2);
        }
    }

    /** Returns true for a JMH jar with layerbench's own three families. */
    public static boolean isOwnJar(Path jar) {
        return Files.isRegularFile(jar)
                && !Catalogue.select(jar.toString(), Pattern.quote(MarchBenchmark.class.getName()), Map.of())
                        .isEmpty();
    }

    private Map<String, List<String>> overrides() {
        Map<String, List<String>> overrides = new TreeMap<>(params);
        if (quick) {
            overrides.putIfAbsent("n", List.of("4096"));
        }
        return overrides;
    }

    /**
     * Runs the sweep, one JVM after another.
     *
     * @param checkout the folder whose commit is recorded, if it is known
     * @throws IllegalStateException if a benchmark fails, hangs or gives no result
     */
    public Outcome run(@Nullable Path checkout, Progress progress) {
        String classPath = JmhLauncher.ownClassPath();
        List<Identity> expected = Catalogue.select(classPath, regex, overrides());
        if (expected.isEmpty()) {
            throw new IllegalArgumentException(
                    "no benchmark matches '" + regex + "'; there are " + Catalogue.names(classPath));
        }
        Catalogue.requireParams(expected, params.keySet());
        List<BenchResults.Result> results = new ArrayList<>();
        List<BenchResults.Jvm> jvms = new ArrayList<>();
        Map<String, String> jmhJson = new LinkedHashMap<>();
        try (Sandbox sandbox = new Sandbox()) {
            for (Path home : javaHomes) {
                jvms.add(probe(sandbox, home, classPath, jvms));
            }
            for (int index = 0; index < jvms.size(); index++) {
                BenchResults.Jvm jvm = jvms.get(index);
                String task = "JMH on " + jvm.name();
                Path file = new JmhLauncher(javaHomes.get(index), classPath, jvmFlags)
                        .run(
                                sandbox,
                                task,
                                arguments(expected),
                                LIMIT_PER_FORK.multipliedBy((long) forks * expected.size()),
                                new LogWatcher(task, progress, LIMIT_PER_FORK));
                results.addAll(Speedups.results(expected, JmhFile.read(file).values(), forks, jvm.name()));
                jmhJson.put(jvm.name(), Sandbox.read(file));
            }
            String commit = checkout == null
                    ? null
                    : new Git(sandbox, checkout).describeHead().orElse(null);
            List<String> warnings = jvms.stream()
                    .filter(jvm -> !jvm.lapack().equals("native")
                            && expected.stream().anyMatch(id -> id.params().containsValue("LAPACK")))
                    .map(jvm -> "on " + jvm.name()
                            + " LAPACK is its Java translation; install liblapack3 to measure the native one")
                    .toList();
            return new Outcome(new BenchResults(List.copyOf(results), List.copyOf(jvms), commit, warnings), jmhJson);
        }
    }

    private BenchResults.Jvm probe(Sandbox sandbox, Path home, String classPath, List<BenchResults.Jvm> earlier) {
        List<String> flags =
                Stream.concat(MODULE_FLAGS.stream(), jvmFlags.stream()).toList();
        Path scratch = sandbox.newFolder();
        List<String> facts = sandbox.run(
                        new JmhLauncher(home, classPath, flags).command(scratch, JvmProbe.class.getName(), List.of()),
                        scratch,
                        LIMIT_PER_FORK)
                .orThrow("starting the JVM in " + home + ", which must be version 17 or later,")
                .lines()
                .filter(line -> line.startsWith(JvmProbe.MARK))
                .flatMap(line -> Stream.of(line.split("\t", -1)).skip(1))
                .toList();
        if (facts.isEmpty()) {
            throw new IllegalArgumentException(home + " did not start as a JVM");
        }
        boolean taken = earlier.stream().anyMatch(jvm -> jvm.name().equals(facts.get(0)));
        return new BenchResults.Jvm(
                facts.get(0) + (taken ? "-" + (earlier.size() + 1) : ""),
                facts.get(1),
                facts.get(2),
                flags,
                facts.get(3),
                facts.get(4));
    }

    private List<String> arguments(List<Identity> expected) {
        List<String> arguments = new ArrayList<>(expected.stream()
                .map(id -> "^" + Pattern.quote(id.benchmark()) + "$")
                .distinct()
                .toList());
        arguments.addAll(List.of("-f", Integer.toString(forks), "-prof", "gc"));
        overrides().forEach((name, values) -> arguments.addAll(List.of("-p", name + "=" + String.join(",", values))));
        if (quick) {
            arguments.addAll(List.of("-wi", "5", "-w", "200ms", "-i", "3", "-r", "100ms"));
        }
        return arguments;
    }
}
