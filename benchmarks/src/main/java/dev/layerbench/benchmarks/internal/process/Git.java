package dev.layerbench.benchmarks.internal.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** The little that is asked of git. Nothing here writes to a repository or its working tree. */
public record Git(Sandbox sandbox, Path directory) {
    private static final Duration LIMIT = Duration.ofMinutes(5);

    private Sandbox.Outcome run(String... arguments) {
        return sandbox.run(
                Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                        .toList(),
                directory,
                LIMIT);
    }

    private Optional<String> ask(String... arguments) {
        try {
            return Optional.of(run(arguments))
                    .filter(outcome -> outcome.exitCode() == 0)
                    .map(outcome -> outcome.output().strip());
        } catch (IllegalStateException noGit) {
            return Optional.empty();
        }
    }

    /** Returns the commit that a ref names, if it names one. */
    public Optional<String> commit(String ref) {
        return ask("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}");
    }

    /** Returns the current commit, marked if the tracked files differ from it. */
    public Optional<String> describeHead() {
        return commit("HEAD")
                .map(head -> head
                        + (ask("status", "--porcelain", "--untracked-files=no")
                                        .orElse("")
                                        .isEmpty()
                                ? ""
                                : "-dirty"));
    }

    /** Checks a commit out in a temporary clone, and returns the folder there that corresponds to this one. */
    public Path checkOut(String commit) {
        Path clone = sandbox.newFolder();
        String root = run("rev-parse", "--show-toplevel")
                .orThrow("finding the repository")
                .strip();
        String prefix = run("rev-parse", "--show-prefix")
                .orThrow("finding the repository")
                .strip();
        Git copy = new Git(sandbox, clone);
        // Unlike a work tree, a new repository leaves no record in the original.
        copy.run("init", "--quiet").orThrow("git init");
        copy.run(
                        "fetch",
                        "--quiet",
                        "--depth=1",
                        "--upload-pack=git -c uploadpack.allowAnySHA1InWant=true upload-pack",
                        root,
                        commit)
                .orThrow("copying " + commit);
        copy.run("checkout", "--quiet", "--detach", commit).orThrow("checking out " + commit);
        return clone.resolve(prefix);
    }
}
