package dev.layerbench.benchmarks.internal.suite;

import dev.layerbench.benchmarks.internal.git.Checkout;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.git.Revision;
import dev.layerbench.benchmarks.internal.git.WorkingFiles;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.ClassPaths;
import dev.layerbench.benchmarks.internal.jar.Listing;
import dev.layerbench.benchmarks.internal.jar.RunOptions;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.project.Build;
import dev.layerbench.benchmarks.internal.project.GradleBuild;
import dev.layerbench.benchmarks.internal.project.SourceTree;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Makes subjects ready to run: it reads a class path, and builds a working tree or a commit in a temporary copy.
 *
 * @param warn is told whatever may make a result mean less than it seems to
 */
public record Suites(Sandbox sandbox, Progress progress, Consumer<String> warn) {
    private static final String WORKING_TREE = "the working tree";

    /** The suite lasts as long as the sandbox. */
    public Suite of(Subject subject) {
        if (subject.ref().isPresent()) {
            return commit(subject, List.of());
        }
        Optional<Path> project = projectOf(subject);
        return project.isPresent() ? workingTree(subject, project.get()) : named(subject, subject.classPath());
    }

    /** Returns the project that a subject is, or that alone knows the rest of its class path. */
    static Optional<Path> projectOf(Subject subject) {
        if (subject.classPath().isEmpty()) {
            return Optional.of(subject.folder());
        }
        Path only = subject.classPath().get(0).toAbsolutePath().normalize();
        if (subject.classPath().size() > 1 || ClassPaths.isRunnable(List.of(only))) {
            return Optional.empty();
        }
        return SourceTree.isProject(only)
                ? Optional.of(only)
                : SourceTree.builderOf(only).filter(module -> ClassPaths.listsBenchmarks(List.of(only)));
    }

    /** Builds a commit. {@code known} are the jars that the other side has, relative to the project. */
    Suite commit(Subject subject, List<Path> known) {
        return commit(subject, "the baseline " + subject.ref().orElseThrow(), known);
    }

    /** The same under another name in messages. */
    public Suite commit(Subject subject, String name, List<Path> known) {
        String ref = subject.ref().orElseThrow();
        Git git = new Git(sandbox, subject.folder());
        String commit = git.baseline(ref);
        progress.update("building " + ref, 0);
        Checkout copy = Checkout.of(git, commit, warn);
        if (!Files.isDirectory(copy.project())) {
            throw new IllegalArgumentException(
                    name + " has no folder " + subject.folder().getFileName());
        }
        List<Catalogue> built =
                new Build(sandbox, copy, name, warn).run(subject.buildCommand(), subject.buildOutput(), known);
        return new Suite(subject, ref, built, Optional.of(new Revision(commit, false)), Optional.of(copy.root()));
    }

    private Suite workingTree(Subject subject, Path project) {
        progress.update("building " + WORKING_TREE, 0);
        Git git = new Git(sandbox, project);
        Optional<Revision> revision = Revision.ofWorkingTree(git);
        Checkout copy = Checkout.ofWorkingTree(git, SourceTree.rootAround(project));
        List<Catalogue> built = new Build(sandbox, copy, WORKING_TREE, warn)
                .run(subject.buildCommand(), subject.buildOutput(), builtJars(project));
        warnOfTwins(built);
        String outputs = built.stream()
                .flatMap(catalogue -> catalogue.classPath().stream()
                        .filter(part -> part.startsWith(copy.root()) && ClassPaths.listsBenchmarks(List.of(part)))
                        .limit(1))
                .map(part -> copy.project().relativize(part).toString())
                .collect(Collectors.joining(", "));
        return new Suite(subject, WORKING_TREE + " (" + outputs + ")", built, revision, Optional.of(copy.root()));
    }

    static List<Path> builtJars(Path project) {
        return SourceTree.jmhJars(project).stream().map(project::relativize).toList();
    }

    private void warnOfTwins(List<Catalogue> modules) {
        Set<String> seen = new HashSet<>();
        modules.stream()
                .flatMap(module -> module.listings().stream().map(Listing::name).distinct())
                .filter(name -> !seen.add(name))
                .findFirst()
                .ifPresent(name -> warn.accept("several modules have " + name + ", and only the first one's is"
                        + " measured; to measure another's, run this in its folder"));
    }

    /** Reads a class path. If a project has built it, that tells its commit and how it is run. */
    Suite named(Subject subject, List<Path> classPath) {
        Catalogue catalogue = new Catalogue(classPath, subject.folder(), RunOptions.NONE);
        Path first = catalogue.classPath().get(0);
        Path root = SourceTree.rootAround(Objects.requireNonNull(first.getParent()));
        Git git = new Git(sandbox, root);
        if (GradleBuild.hasOptions(first, root)) {
            progress.update("asking Gradle how it runs JMH", 0);
            Checkout copy = Checkout.ofWorkingTree(git, root);
            Build build = new Build(sandbox, copy, WORKING_TREE, warn);
            catalogue = catalogue.under(GradleBuild.optionsOf(copy.root().resolve(root.relativize(first)), build));
        }
        boolean builtHere = WorkingFiles.isOutput(root.relativize(first))
                || git.ask("check-ignore", "--", first.toString()).isPresent();
        Optional<Path> changed = SourceTree.builderOf(first)
                .filter(module -> Files.isRegularFile(first))
                .flatMap(module -> SourceTree.newerThan(first, module));
        changed.ifPresent(source -> warn.accept(classPath.get(0) + " is older than " + root.relativize(source)
                + "; it is measured as it is, and no commit is recorded for it"));
        return new Suite(
                subject,
                ClassPaths.join(classPath),
                List.of(catalogue),
                builtHere && changed.isEmpty() ? Revision.ofWorkingTree(git) : Optional.empty(),
                Optional.empty());
    }
}
