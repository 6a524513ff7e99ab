package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.ClassPaths;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.jar.RunOptions;
import dev.layerbench.benchmarks.internal.peer.JvmProbe;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.project.BenchmarkSources;
import dev.layerbench.benchmarks.internal.project.SourceTree;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.jmh.MarchBenchmark;
import dev.layerbench.benchmarks.jmh.ReferenceBenchmark;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** layerbench's own benchmarks. They are a subject like any other; this holds what only they have: sizes, peers and defaults. */
public final class OwnSuite {
    /** Selects the three families: tridiagonal solve, mesh generation and time march. */
    static final String FAMILIES = "(Tridiagonal|Mesh|March)Benchmark";

    /** Selects what is gated unless told otherwise. */
    public static final String GATED = FAMILIES + "|ReferenceBenchmark";

    private static final String USUAL_SIZE = "4096";

    /** No iteration or set-up of theirs comes near this. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final List<String> MODULE_FLAGS =
            List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");

    private OwnSuite() {}

    /** Returns the benchmarks of this program. */
    public static Subject subject() {
        return Subject.parse(System.getProperty("java.class.path"));
    }

    /** Returns layerbench's own checkout, if the launcher has said where it is. */
    public static Optional<Path> checkout() {
        return Optional.ofNullable(System.getProperty("layerbench.home")).map(Path::of);
    }

    /** Returns true if a subject is these benchmarks, of whatever release. */
    public static boolean isIn(Subject subject) {
        return holds(subject, MarchBenchmark.class);
    }

    private static boolean holds(Subject subject, Class<?> benchmark) {
        String file = benchmark.getName().replace('.', '/');
        return subject.classPath().isEmpty()
                ? BenchmarkSources.byModule(subject.folder(), SourceTree.rootAround(subject.folder())).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(source -> source.endsWith(file + ".java"))
                : ClassPaths.find(subject.classPath(), file + ".class").isPresent();
    }

    /** Returns true if an expression and the names of some parameters can mean these benchmarks. */
    public static boolean has(String regex, Set<String> params) {
        Catalogue own = new Catalogue(subject().classPath(), Path.of(""), RunOptions.NONE);
        List<Job> jobs = own.jobs(Catalogue.pattern(regex).asPredicate(), Map.of());
        return !jobs.isEmpty()
                && params.stream()
                        .allMatch(name -> jobs.stream()
                                .anyMatch(job -> job.identity().params().containsKey(name)));
    }

    /** Returns the parameters for {@link #GATED}. The peers are not ours to gate, and one size leaves the budget for more forks. */
    public static Map<String, List<String>> gatedParams(Subject subject, Map<String, List<String>> given) {
        Map<String, List<String>> params = new TreeMap<>(given);
        if (holds(subject, ReferenceBenchmark.class)) {
            params.putIfAbsent("eps", List.of("1e-4"));
        }
        params.putIfAbsent("n", List.of(USUAL_SIZE));
        params.putIfAbsent("solver", List.of("VECTOR"));
        return params;
    }

    static void requireSizes(Map<String, List<String>> params) {
        for (String n : params.getOrDefault("n", List.of())) {
            if (!n.matches("\\d{1,9}")) {
                throw new IllegalArgumentException("n is '" + n + "'; it must be a whole number such as 4096");
            }
            Mesh.requireCells(Integer.parseInt(n), 2);
        }
    }

    /**
     * Runs a sweep of {@link #subject}, and adds each result's time for a node and its ratio to the peers. A quick one is at
     * n = 4096 in place of several sizes, unless n is given.
     *
     * @param checkout the folder whose commit is recorded, if it is known
     */
    public static Bench.Outcome run(Sweep sweep, @Nullable Path checkout, Progress progress) {
        requireSizes(sweep.params());
        boolean oneSize = sweep.isQuick() && !sweep.params().containsKey("n");
        try (Sandbox sandbox = new Sandbox()) {
            List<String> flags = Stream.concat(MODULE_FLAGS.stream(), sweep.subject().jvmFlags().stream())
                    .toList();
            List<List<String>> probes = (sweep.javaHomes().isEmpty() ? List.of(Jvms.current()) : sweep.javaHomes())
                    .stream().map(home -> lapackAndKernel(sandbox, home, flags)).toList();
            Bench.Outcome outcome = sweep.replacing(job -> oneSize ? atOneSize(job) : job)
                    .patience(PATIENCE)
                    .run(progress);
            BenchResults plain = outcome.results();
            List<BenchResults.Jvm> jvms = new ArrayList<>();
            List<String> warnings = new ArrayList<>(plain.warnings());
            for (BenchResults.Jvm jvm : plain.jvms()) {
                List<String> probe = probes.get(jvms.size());
                jvms.add(new BenchResults.Jvm(jvm.name(), jvm.vm(), jvm.vendor(), flags, probe.get(0), probe.get(1)));
                if (!probe.get(0).equals("native")
                        && plain.results().stream()
                                .anyMatch(result -> result.params().containsValue("LAPACK"))) {
                    warnings.add("on " + jvm.name()
                            + " LAPACK is its Java translation; install liblapack3 to measure the native one");
                }
            }
            BenchResults results = plain.with(Speedups.added(plain.results()), jvms, warnings);
            return new Bench.Outcome(
                    checkout == null ? results.at(Optional.empty()) : results.at(checkout), outcome.jmhJson());
        }
    }

    /** A benchmark with a single size keeps it: at the usual one, it may take many minutes. */
    static Job atOneSize(Job job) {
        if (job.listing().params().getOrDefault("n", List.of()).size() < 2) {
            return job;
        }
        Identity given = job.identity();
        Map<String, String> params = new TreeMap<>(given.params());
        params.put("n", USUAL_SIZE);
        return new Job(
                new Identity(given.benchmark(), params, given.mode(), given.threads()), job.listing(), job.catalogue());
    }

    private static List<String> lapackAndKernel(Sandbox sandbox, Path home, List<String> flags) {
        Path folder = sandbox.newFolder();
        List<String> command = new ArrayList<>(List.of(Jvms.executable(home).toString(), "-Djava.io.tmpdir=" + folder));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), JvmProbe.class.getName()));
        return sandbox.run(command, Path.of("").toAbsolutePath(), PATIENCE)
                .orThrow("starting the JVM in " + home + ", which must be version 17 or later,")
                .lines()
                .filter(line -> line.startsWith(JvmProbe.MARK))
                .map(line -> Stream.of(line.split("\t", -1)).skip(1).toList())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(home + " did not start as a JVM"));
    }
}
