package dev.layerbench.benchmarks.internal.project;

import dev.layerbench.benchmarks.internal.process.Sandbox;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs git in a folder. In a user's repository only {@link #ask} is used, and only with commands that read. */
public record Git(Sandbox sandbox, Path directory) {
    private static final Duration LIMIT = Duration.ofMinutes(10);

    private ProcessBuilder command(String... arguments) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of("git", "--no-optional-locks", "-c", "core.fsmonitor=false"),
                                Stream.of(arguments))
                        .toList())
                .directory(directory.toFile());
    }

    /** Runs a command in a copy of our own. */
    Sandbox.Outcome run(String... arguments) {
        return sandbox.run(command(arguments).redirectErrorStream(true), LIMIT);
    }

    /** Returns what a command prints, if it succeeds. */
    Optional<String> ask(String... arguments) {
        ProcessBuilder command = command(arguments).redirectError(ProcessBuilder.Redirect.DISCARD);
        // A partial clone would otherwise download, and store, an object that it lacks.
        command.environment().put("GIT_NO_LAZY_FETCH", "1");
        try {
            return Optional.of(sandbox.run(command, LIMIT))
                    .filter(outcome -> outcome.exitCode() == 0)
                    .map(outcome -> outcome.output().replaceFirst("\\r?\\n\\z", ""));
        } catch (IllegalStateException noGit) {
            sandbox.requireOpen();
            return Optional.empty();
        }
    }

    /** Returns the entries of an answer that {@code -z} separates. */
    List<String> askList(String... arguments) {
        return Stream.of(ask(arguments).orElse("").split("\0", -1))
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    /** Returns a path that {@code rev-parse} gives. */
    Optional<Path> path(String option) {
        return ask("rev-parse", option)
                .filter(path -> !path.isEmpty())
                .map(path -> directory.toAbsolutePath().resolve(path));
    }

    /** Returns the commit that a ref names, if it names one. */
    public Optional<String> commit(String ref) {
        return ask("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}");
    }

    /** Returns why a ref names no commit. */
    public String whyNoCommit() {
        Sandbox.Outcome shallow = run("rev-parse", "--is-shallow-repository");
        if (shallow.exitCode() != 0) {
            return ":\n" + Sandbox.tail(shallow.output());
        }
        return shallow.output().contains("true")
                ? "; the clone is shallow, so fetch more of it, as with git fetch --deepen=1"
                : "";
    }

    /** Returns the current commit, marked if the tracked files differ from it. */
    public Optional<String> describeHead() {
        return commit("HEAD")
                .map(head -> head
                        + (askList("status", "--porcelain", "-z", "--untracked-files=no")
                                        .isEmpty()
                                ? ""
                                : "-dirty"));
    }
}
