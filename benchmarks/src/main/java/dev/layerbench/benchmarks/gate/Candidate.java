package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.project.Build;
import dev.layerbench.benchmarks.internal.project.SourceTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the JMH jar that a Maven or Gradle project has built. */
public final class Candidate {
    private Candidate() {}

    /**
     * Returns the jar of the project in a folder, or nothing if no project is there.
     *
     * @throws IllegalArgumentException if the project has no jar, or several, or one that is older than its sources
     */
    public static Optional<Path> in(Path folder) {
        Path project = folder.toAbsolutePath().normalize();
        List<Path> jars = Stream.of("benchmarks/target/benchmarks.jar", "target/benchmarks.jar")
                .map(project::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(List::of)
                .orElseGet(() -> SourceTree.isProject(project) ? SourceTree.jmhJars(project) : List.of());
        if (jars.isEmpty() && SourceTree.isProject(project)) {
            throw new IllegalArgumentException("the project in " + project
                    + " has no JMH jar; build it, as with mvn package or gradle jmhJar, or give --candidate");
        }
        if (jars.size() > 1) {
            throw new IllegalArgumentException("there are several JMH jars: "
                    + jars.stream().map(project::relativize).toList() + "; choose one with --candidate");
        }
        jars.forEach(jar -> requireFresh(jar, project));
        return jars.stream().findFirst();
    }

    private static void requireFresh(Path jar, Path project) {
        Optional<Path> changed =
                Build.of(jar, SourceTree.rootAround(project)).flatMap(build -> SourceTree.newerThan(jar, build));
        if (changed.isPresent()) {
            throw new IllegalArgumentException(project.relativize(jar) + " is older than its sources: "
                    + project.relativize(changed.get()) + " has changed since. Build it again, or name it with"
                    + " --candidate to measure it as it is");
        }
    }
}
