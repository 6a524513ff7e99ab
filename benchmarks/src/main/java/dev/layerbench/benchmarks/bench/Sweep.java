package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.suite.Suite;
import dev.layerbench.benchmarks.internal.suite.Suites;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Measures a subject's benchmarks across their parameters and JVMs, each as plain JMH runs it. Not for several threads. */
public final class Sweep {
    private static final int MAX_FORKS = 100;
    private static final int USUAL_FORKS = 3;
    private static final String ALLOCATION_PROFILER = "gc";

    private final Subject subject;
    private String regex = "";
    private Map<String, List<String>> params = Map.of();
    private UnaryOperator<Job> replacement = UnaryOperator.identity();
    private List<Path> javaHomes;
    private int forks = USUAL_FORKS;
    private boolean quick;
    private List<String> profilers = List.of();
    private Optional<Duration> patience = Optional.empty();

    /** Starts with all of its benchmarks, on its own JVM, with three forks each. */
    public Sweep(Subject subject) {
        this.subject = subject;
        javaHomes = subject.javaHome().stream().toList();
    }

    /**
     * Chooses the benchmarks.
     *
     * @param names found anywhere in the name, in either case
     * @param values that replace those of the benchmarks' parameters
     */
    public Sweep select(String names, Map<String, List<String>> values) {
        Catalogue.pattern(names);
        regex = names;
        params = Map.copyOf(values);
        return this;
    }

    /** Chooses the JVMs; the first is what the others are compared with. With none, a benchmark's {@code @Fork} may name one. */
    public Sweep onJvms(List<Path> homes) {
        homes.forEach(Jvms::executable);
        javaHomes = List.copyOf(homes);
        return this;
    }

    /** Sets how many forks each benchmark gets, and whether their iterations are short ones. */
    public Sweep forks(int count, boolean shortIterations) {
        requireForks(count);
        forks = count;
        quick = shortIterations;
        return this;
    }

    /** Adds JMH's profilers, as its {@code -prof} takes them. That of allocation always runs. */
    public Sweep profilers(List<String> names) {
        profilers = List.copyOf(names);
        return this;
    }

    static void requireForks(int count) {
        if (count < 1 || count > MAX_FORKS) {
            throw new IllegalArgumentException("forks is " + count + "; it must be from 1 to " + MAX_FORKS);
        }
    }

    Subject subject() {
        return subject;
    }

    Map<String, List<String>> params() {
        return params;
    }

    List<Path> javaHomes() {
        return javaHomes;
    }

    boolean isQuick() {
        return quick;
    }

    /** Sets how long a benchmark may be silent, in place of JMH's own timeout. */
    Sweep patience(Duration limit) {
        patience = Optional.of(limit);
        return this;
    }

    /** Sets what runs in place of each selected job. Those that become the same run once. */
    Sweep replacing(UnaryOperator<Job> inPlace) {
        replacement = inPlace;
        return this;
    }

    /**
     * Runs the sweep. A benchmark that fails or hangs is listed among the result's failures.
     *
     * @throws IllegalStateException if a build fails, a JVM does not start, or every benchmark fails
     */
    public Bench.Outcome run(Progress progress) {
        Set<String> warnings = new LinkedHashSet<>();
        try (Sandbox sandbox = new Sandbox()) {
            Suite built = new Suites(sandbox, progress, warnings::add).of(subject);
            // What a profiler writes would be lost with the copy.
            Suite suite = profilers.isEmpty() ? built : built.inOriginalFolders();
            Collection<Job> jobs = suite.jobs(suite.names(regex), params).values().stream()
                    .map(replacement)
                    .distinct()
                    .toList();
            if (jobs.isEmpty()) {
                throw suite.noMatch(regex);
            }
            Catalogue.requireParams(jobs.stream().map(Job::identity).toList(), params.keySet());
            suite.leftOut(regex).ifPresent(warnings::add);
            if (forks == 1) {
                warnings.add("with one fork the intervals are from its iterations, and too narrow: forks differ more");
            }
            return outcome(measure(sandbox, jobs, progress), suite, warnings);
        }
    }

    /** Each benchmark runs on every JVM before the next does, so that a change of load touches their ratio least. */
    private List<JvmSweep> measure(Sandbox sandbox, Collection<Job> jobs, Progress progress) {
        List<JmhLauncher> launchers = (javaHomes.isEmpty()
                        ? Stream.of(Optional.<Path>empty())
                        : javaHomes.stream().map(Jvms::executable).map(Optional::of))
                .map(java -> new JmhLauncher(sandbox, java, Jvms.executable(Jvms.current()), subject.jvmFlags()))
                .toList();
        List<String> allProfilers = new ArrayList<>(profilers);
        if (profilers.stream().noneMatch(name -> name.matches(ALLOCATION_PROFILER + "(:.*)?"))) {
            allProfilers.add(ALLOCATION_PROFILER);
        }
        Map<List<Object>, JvmSweep> sweeps = new LinkedHashMap<>();
        // A JVM that does not start is refused before anything is measured.
        launchers.forEach(launcher -> launcher.jvm(jobs.iterator().next()));
        int done = 0;
        for (Job job : jobs) {
            for (JmhLauncher launcher : launchers) {
                JmhLauncher.Jvm jvm = launcher.jvm(job);
                JvmSweep sweep = sweeps.get(List.of(launcher, jvm));
                if (sweep == null) {
                    boolean taken = sweeps.values().stream()
                            .anyMatch(other -> other.name().equals(jvm.version()));
                    sweep = new JvmSweep(launcher, jvm, jvm.version() + (taken ? "-" + (sweeps.size() + 1) : ""));
                    sweeps.put(List.of(launcher, jvm), sweep);
                }
                progress.update("JMH", (double) done++ / jobs.size() / launchers.size());
                sweep.run(
                        job,
                        forks,
                        quick,
                        allProfilers,
                        patience.orElse(job.listing().patience()));
            }
        }
        return List.copyOf(sweeps.values());
    }

    private Bench.Outcome outcome(List<JvmSweep> sweeps, Suite suite, Set<String> warnings) {
        List<Measured> measured =
                sweeps.stream().flatMap(sweep -> sweep.measured().stream()).toList();
        List<String> failures =
                sweeps.stream().flatMap(sweep -> sweep.failures().stream()).toList();
        if (measured.isEmpty()) {
            throw new IllegalStateException(String.join("\n", failures));
        }
        Map<String, String> jmhJson = new LinkedHashMap<>();
        sweeps.forEach(sweep -> jmhJson.put(sweep.name(), sweep.json()));
        return new Bench.Outcome(
                new BenchResults(
                                measured.stream().map(Measured::result).toList(),
                                sweeps.stream()
                                        .map(sweep -> sweep.described(subject.jvmFlags()))
                                        .toList(),
                                null,
                                List.copyOf(warnings),
                                failures,
                                Trends.growth(measured),
                                Trends.jvmRatios(measured),
                                null,
                                Dates.now())
                        .at(suite.revision()),
                jmhJson);
    }
}
