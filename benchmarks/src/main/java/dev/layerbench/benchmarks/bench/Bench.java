package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.fork.Order;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.JvmProbe;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.project.Git;
import dev.layerbench.benchmarks.internal.results.Identity;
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
 * A sweep of layerbench's own benchmarks, or of any JMH jar's.
 *
 * @param regex which benchmarks, found anywhere in the name in either case
 * @param params values that replace the benchmarks' own, such as those of {@code n}
 * @param forks how many forks each benchmark gets
 * @param quick whether to use short iterations, and for layerbench's own n = 4096 unless that is given
 * @param jar a JMH jar, or null for layerbench's own benchmarks
 */
public record Bench(
        String regex,
        Map<String, List<String>> params,
        List<Path> javaHomes,
        List<String> jvmFlags,
        int forks,
        boolean quick,
        @Nullable Path jar) {
    /** Selects the three families: tridiagonal solve, mesh generation and time march. */
    public static final String FAMILIES = "(Tridiagonal|Mesh|March)Benchmark";

    private static final int MAX_FORKS = 100;

    /** No iteration or set-up of layerbench's own comes near this. */
    private static final Duration OWN_PATIENCE = Duration.ofMinutes(2);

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
        for (String n : jar == null ? params.getOrDefault("n", List.of()) : List.<String>of()) {
            if (!n.matches("\\d{1,9}")) {
                throw new IllegalArgumentException("n is '" + n + "'; it must be a whole number such as 4096");
            }
            Mesh.requireCells(Integer.parseInt(n), 2);
        }
    }

    /** A sweep of layerbench's own benchmarks. */
    public Bench(
            String regex,
            Map<String, List<String>> params,
            List<Path> javaHomes,
            List<String> jvmFlags,
            int forks,
            boolean quick) {
        this(regex, params, javaHomes, jvmFlags, forks, quick, null);
    }

    /** Returns true for a JMH jar with layerbench's own three families. */
    public static boolean isOwnJar(Path jar) {
        return holds(jar, Pattern.quote(MarchBenchmark.class.getName()));
    }

    /** Returns true for a JMH jar with a benchmark that an expression selects. */
    public static boolean holds(Path jar, String regex) {
        return Files.isRegularFile(jar)
                && !Catalogue.of(jar).select(regex, Map.of()).isEmpty();
    }

    private Map<String, List<String>> overrides() {
        Map<String, List<String>> overrides = new TreeMap<>(params);
        if (quick && jar == null) {
            overrides.putIfAbsent("n", List.of("4096"));
        }
        return overrides;
    }

    /**
     * Runs the sweep, one JVM after another. A benchmark that fails or hangs is listed among the result's failures.
     *
     * @param checkout the folder whose commit is recorded, if it is known
     * @throws IllegalStateException if a JVM does not start, or every benchmark fails
     */
    public Outcome run(@Nullable Path checkout, Progress progress) {
        Catalogue catalogue = jar == null ? Catalogue.own() : Catalogue.of(jar);
        Map<Identity, Job> jobs = catalogue.select(regex, overrides());
        if (jobs.isEmpty()) {
            throw catalogue.noMatch(regex);
        }
        Catalogue.requireParams(jobs.keySet(), params.keySet());
        List<BenchResults.Result> results = new ArrayList<>();
        List<BenchResults.Jvm> jvms = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Map<String, String> jmhJson = new LinkedHashMap<>();
        try (Sandbox sandbox = new Sandbox()) {
            for (Path home : javaHomes) {
                jvms.add(probe(sandbox, home, catalogue, jvms));
            }
            for (int index = 0; index < jvms.size(); index++) {
                String name = jvms.get(index).name();
                JvmSweep sweep = new JvmSweep(
                        new JmhLauncher(sandbox, catalogue, Jvms.executable(javaHomes.get(index)), jvmFlags), name);
                int done = 0;
                for (Job job : jobs.values()) {
                    progress.update("JMH on " + name, (double) done++ / jobs.size());
                    sweep.run(
                            job,
                            forks,
                            quick,
                            jar == null ? OWN_PATIENCE : job.listing().patience());
                }
                results.addAll(Speedups.results(sweep.samples(), name, jar == null));
                failures.addAll(sweep.failures());
                jmhJson.put(name, sweep.json());
            }
            if (results.isEmpty()) {
                throw new IllegalStateException(String.join("\n", failures));
            }
            String commit = checkout == null
                    ? null
                    : new Git(sandbox, checkout).describeHead().orElse(null);
            List<String> warnings = jvms.stream()
                    .filter(jvm -> jar == null
                            && !jvm.lapack().equals("native")
                            && jobs.keySet().stream().anyMatch(id -> id.params().containsValue("LAPACK")))
                    .map(jvm -> "on " + jvm.name()
                            + " LAPACK is its Java translation; install liblapack3 to measure the native one")
                    .toList();
            return new Outcome(
                    new BenchResults(List.copyOf(results), List.copyOf(jvms), commit, warnings, List.copyOf(failures)),
                    jmhJson);
        }
    }

    private BenchResults.Jvm probe(Sandbox sandbox, Path home, Catalogue catalogue, List<BenchResults.Jvm> earlier) {
        List<String> flags = Stream.concat(jar == null ? MODULE_FLAGS.stream() : Stream.empty(), jvmFlags.stream())
                .toList();
        JmhLauncher launcher = new JmhLauncher(sandbox, catalogue, Jvms.executable(home), flags);
        List<String> lapackAndKernel = jar != null
                ? List.of("", "")
                : sandbox.run(launcher.command(JvmProbe.class), sandbox.newFolder(), OWN_PATIENCE)
                        .orThrow("starting the JVM in " + home + ", which must be version 17 or later,")
                        .lines()
                        .filter(line -> line.startsWith(JvmProbe.MARK))
                        .flatMap(line -> Stream.of(line.split("\t", -1)).skip(1))
                        .toList();
        if (lapackAndKernel.isEmpty()) {
            throw new IllegalArgumentException(home + " did not start as a JVM");
        }
        Order facts = launcher.probe();
        boolean taken = earlier.stream().anyMatch(jvm -> jvm.name().equals(facts.text("version")));
        return new BenchResults.Jvm(
                facts.text("version") + (taken ? "-" + (earlier.size() + 1) : ""),
                facts.text("vm"),
                facts.text("vendor"),
                flags,
                lapackAndKernel.get(0),
                lapackAndKernel.get(1));
    }
}
