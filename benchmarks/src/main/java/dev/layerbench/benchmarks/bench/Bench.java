package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.Listing;
import dev.layerbench.benchmarks.internal.jar.RunOptions;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sweep of layerbench's own benchmarks, or of any JMH jar's. {@link Sweep} takes any subject.
 *
 * @param regex which benchmarks, found anywhere in the name in either case
 * @param params values that replace the benchmarks' own, such as those of {@code n}
 * @param forks how many forks each benchmark gets
 * @param quick whether to use short iterations, and for layerbench's own n = 4096 in place of several sizes, unless n is given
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
    public static final String FAMILIES = OwnSuite.FAMILIES;

    /** The results, and JMH's own JSON for each JVM by its name. */
    public record Outcome(BenchResults results, Map<String, String> jmhJson) {}

    /** Checks the settings. */
    public Bench {
        Sweep.requireForks(forks);
        javaHomes.forEach(Jvms::executable);
        if (jar == null) {
            OwnSuite.requireSizes(params);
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
        return Files.isRegularFile(jar) && OwnSuite.isIn(Subject.of(List.of(jar)));
    }

    /** Returns true for a JMH jar with a benchmark that an expression selects. */
    public static boolean holds(Path jar, String regex) {
        return Files.isRegularFile(jar)
                && new Catalogue(List.of(jar), Path.of(""), RunOptions.NONE)
                        .listings().stream()
                                .map(Listing::name)
                                .anyMatch(Catalogue.pattern(regex).asPredicate());
    }

    /**
     * Runs the sweep. A benchmark that fails or hangs is listed among the result's failures.
     *
     * @param checkout the folder whose commit is recorded, if it is known
     * @throws IllegalStateException if a JVM does not start, or every benchmark fails
     */
    public Outcome run(@Nullable Path checkout, Progress progress) {
        Subject subject = jar == null ? OwnSuite.subject() : Subject.of(List.of(jar));
        Sweep sweep = new Sweep(subject.withJvmFlags(jvmFlags))
                .select(regex, params)
                .onJvms(javaHomes)
                .forks(forks, quick);
        if (jar == null) {
            return OwnSuite.run(sweep, checkout, progress);
        }
        Outcome outcome = sweep.run(progress);
        return checkout == null ? outcome : new Outcome(outcome.results().at(checkout), outcome.jmhJson());
    }
}
