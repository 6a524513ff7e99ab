package dev.layerbench.benchmarks.internal.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A commit in a temporary repository, with its history, tags and submodules. That repository borrows the original's
 * objects and, unlike a work tree, leaves no record there.
 *
 * @param project the folder of the copy that corresponds to the one that was asked from
 * @param warnings what could not be checked out
 */
public record Checkout(Path root, Path project, List<String> warnings) {
    private static final String SUBMODULE_MODE = "160000";

    public static Checkout of(Git source, String commit) {
        Optional<Path> top = source.path("--show-toplevel");
        // Gradle names a project, and so its jar, after its folder.
        Path root = source.sandbox()
                .newFolder()
                .resolve(top.map(Path::getFileName).map(Path::toString).orElse("project"));
        List<String> warnings = new ArrayList<>();
        try {
            copy(top.map(folder -> new Git(source.sandbox(), folder)).orElse(source), commit, root, warnings);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot check out " + commit + ": " + e.getMessage(), e);
        }
        return new Checkout(
                root, root.resolve(source.ask("rev-parse", "--show-prefix").orElse("")), warnings);
    }

    private static void copy(Git source, String commit, Path target, List<String> warnings) throws IOException {
        Path store = source.path("--git-common-dir").orElseThrow();
        Git copy = new Git(source.sandbox(), Files.createDirectories(target));
        boolean sha256 = commit.length() > 40;
        (sha256
                        ? copy.run("init", "--quiet", "--template=", "--object-format=sha256")
                        : copy.run("init", "--quiet", "--template="))
                .orThrow("git init");
        Path own = target.resolve(".git");
        Files.writeString(
                Files.createDirectories(own.resolve("objects/info")).resolve("alternates"),
                store.resolve("objects").toRealPath() + "\n");
        if (Files.exists(store.resolve("shallow"))) {
            Files.copy(store.resolve("shallow"), own.resolve("shallow"));
        }
        configure(source, copy);
        copy.run(
                        "fetch",
                        "--quiet",
                        "--update-head-ok",
                        "--no-recurse-submodules",
                        store.toString(),
                        "+refs/tags/*:refs/tags/*",
                        "+refs/heads/*:refs/heads/*",
                        "+refs/remotes/*:refs/remotes/*")
                .orThrow("copying the tags and branches");
        copy.run("checkout", "--quiet", "--force", "--no-recurse-submodules", "--detach", commit)
                .orThrow("checking out " + commit);
        for (String entry : copy.askList("ls-tree", "-r", "-z", commit)) {
            if (entry.startsWith(SUBMODULE_MODE)) {
                String[] fields = entry.split("[ \t]", 4);
                copySubmodule(source, copy, fields[3], fields[2], warnings);
            }
        }
    }

    /** The remotes come along, for a partial clone, Git LFS and submodules. No hook of the user's runs. */
    private static void configure(Git source, Git copy) {
        List<String> settings = new ArrayList<>(source.askList(
                "config", "--local", "-z", "--get-regexp", "^remote\\..*\\.(url|promisor|partialclonefilter)$"));
        settings.addAll(List.of(
                "core.hooksPath\n" + source.sandbox().newFolder(),
                "gc.auto\n0",
                "maintenance.auto\nfalse",
                "protocol.file.allow\nalways"));
        for (String setting : settings) {
            String[] parts = setting.split("\n", 2);
            copy.run("config", "--add", "--", parts[0], parts.length > 1 ? parts[1] : "true")
                    .orThrow("git config " + parts[0]);
        }
    }

    private static void copySubmodule(Git source, Git copy, String path, String commit, List<String> warnings)
            throws IOException {
        Path inUse = source.directory().resolve(path);
        Optional<Git> holder = Stream.concat(
                        Stream.of(inUse).filter(folder -> Files.exists(folder.resolve(".git"))),
                        stores(source, copy, path))
                .map(folder -> new Git(source.sandbox(), folder))
                .filter(git -> git.commit(commit).isPresent())
                .findFirst();
        boolean neverInitialised = Files.isDirectory(inUse) && !Files.exists(inUse.resolve(".git"));
        if (holder.isPresent()) {
            copy(holder.get(), commit, copy.directory().resolve(path), warnings);
        } else if (!neverInitialised
                && copy.run("submodule", "--quiet", "update", "--init", "--recursive", "--", path)
                                .exitCode()
                        != 0) {
            warnings.add("the baseline was built without its submodule " + path + ", whose commit " + commit
                    + " is neither here nor at its URL");
        }
    }

    /** Git keeps a submodule's repository under its name, even after it has been moved or removed. */
    private static Stream<Path> stores(Git source, Git copy, String path) {
        return copy.askList("config", "--file", ".gitmodules", "-z", "--get-regexp", "^submodule\\..*\\.path$").stream()
                .filter(entry -> entry.endsWith("\n" + path))
                .map(entry -> entry.substring("submodule.".length(), entry.indexOf(".path\n")))
                .flatMap(name -> Stream.of("--git-dir", "--git-common-dir")
                        .flatMap(option -> source.path(option).stream())
                        .map(store -> store.resolve("modules").resolve(name)))
                .filter(Files::isDirectory);
    }
}
