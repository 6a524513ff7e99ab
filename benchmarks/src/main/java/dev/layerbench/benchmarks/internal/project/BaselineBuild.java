package dev.layerbench.benchmarks.internal.project;

import dev.layerbench.benchmarks.internal.process.Sandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A commit's JMH jar, built in a temporary copy. */
public record BaselineBuild(Path jar, List<String> warnings) {
    private static final Duration LIMIT = Duration.ofMinutes(30);

    /**
     * Checks a commit out and builds it.
     *
     * @param shellCommand run in the copy of the project; if blank, the Maven or Gradle build is found
     * @param jar where the build leaves it, relative to the project
     */
    public static BaselineBuild of(Sandbox sandbox, Path project, String ref, String shellCommand, Path jar) {
        Git git = new Git(sandbox, project);
        String commit = git.commit(ref)
                .orElseThrow(() -> new IllegalArgumentException("the baseline '" + ref
                        + "' is neither a jar nor a commit of a git repository at " + project + git.whyNoCommit()));
        Checkout copy = Checkout.of(git, commit);
        Path expected = copy.project().resolve(jar).normalize();
        if (!expected.startsWith(copy.root())) {
            throw new IllegalArgumentException("the built jar is " + jar
                    + "; it must be a path inside the project, such as target/benchmarks.jar");
        }
        if (!Files.isDirectory(copy.project())) {
            throw new IllegalArgumentException("the baseline " + ref + " has no folder " + project.getFileName());
        }
        Build.Command command = shellCommand.isBlank()
                ? Build.of(expected, copy.root())
                        .orElseThrow(() -> new IllegalArgumentException("the baseline " + ref
                                + " has no Maven or Gradle build for " + jar + "; say how to build it with --build"))
                        .command(sandbox.newFolder())
                : new Build.Command(
                        Build.onWindows() ? List.of("cmd", "/c", shellCommand) : List.of("sh", "-c", shellCommand),
                        copy.project());
        sandbox.run(command.words(), command.directory(), LIMIT)
                .orThrow(String.join("; ", copy.warnings()) + (copy.warnings().isEmpty() ? "" : "; ")
                        + "building the baseline " + ref + " with '"
                        + (shellCommand.isBlank() ? String.join(" ", command.words()) : shellCommand) + "'");
        Path built = Optional.of(expected)
                .filter(Files::isRegularFile)
                .or(() -> underAnotherName(expected, copy))
                .orElseThrow(() -> new IllegalArgumentException(
                        "building the baseline " + ref + " left no " + jar + "; say where its JMH jar is with --jar"));
        return new BaselineBuild(built, copy.warnings());
    }

    /** A jar's name often holds the version, which the baseline need not share. */
    private static Optional<Path> underAnotherName(Path expected, Checkout copy) {
        return Build.ancestors(expected, copy.root()).stream()
                .flatMap(folder -> SourceTree.jmhJar(folder).stream())
                .findFirst()
                .or(() -> Optional.of(SourceTree.jmhJars(copy.project()))
                        .filter(jars -> jars.size() == 1)
                        .map(jars -> jars.get(0)));
    }
}
