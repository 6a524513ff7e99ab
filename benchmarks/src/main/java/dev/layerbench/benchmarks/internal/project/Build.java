package dev.layerbench.benchmarks.internal.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The build that makes a module's JMH jar. */
public interface Build {
    /** A command and the folder that it runs in. */
    record Command(List<String> words, Path directory) {}

    /** Returns the command that builds the module and what it depends on, and installs nothing. */
    Command command(Path scratch);

    /** Returns the folders whose sources and build files go into the jar. */
    List<Path> sourceFolders();

    /** Returns true if the sources of a folder include those of the modules inside it. */
    boolean includesNestedModules();

    /**
     * Finds the build of the module that holds a jar, or would.
     *
     * @param root the folder beyond which nothing is looked at
     */
    static Optional<Build> of(Path jar, Path root) {
        boolean inGradleOutput = jar.getParent() != null && jar.getParent().endsWith("build/libs");
        for (Path folder : ancestors(jar, root)) {
            boolean maven = Files.isRegularFile(folder.resolve("pom.xml"));
            if (GradleBuild.isProject(folder) && (inGradleOutput || !maven)) {
                return Optional.of(new GradleBuild(folder, root));
            }
            if (maven) {
                return Optional.of(new MavenBuild(folder, root));
            }
        }
        return Optional.empty();
    }

    /** Returns a path and its parents as far as the root, nearest first. */
    static List<Path> ancestors(Path path, Path root) {
        return Stream.iterate(path, folder -> folder != null && folder.startsWith(root), Path::getParent)
                .toList();
    }

    static boolean onWindows() {
        return File.separatorChar == '\\';
    }

    /** Returns the words that start a tool or its wrapper, which is a script on every system. */
    static List<String> script(String name) {
        if (onWindows()) {
            return List.of("cmd", "/c", name);
        }
        return Path.of(name).isAbsolute() && !Files.isExecutable(Path.of(name)) ? List.of("sh", name) : List.of(name);
    }
}
