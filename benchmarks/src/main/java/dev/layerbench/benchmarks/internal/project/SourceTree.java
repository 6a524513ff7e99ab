package dev.layerbench.benchmarks.internal.project;

import dev.layerbench.benchmarks.internal.jar.JarContents;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the jars, projects and sources in a user's folders. */
public final class SourceTree {
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "out", "node_modules");
    private static final Pattern SOURCE_OR_SCRIPT =
            Pattern.compile("pom\\.xml|gradle\\.properties|.*\\.(java|kt|scala|groovy|gradle|kts|versions\\.toml)");

    /** What editors leave beside a source. */
    private static final Pattern SCRAP = Pattern.compile("[.#].*|.*(~|\\.orig|\\.bak)");

    private SourceTree() {}

    /** Returns true for a folder with a Maven or Gradle build. */
    public static boolean isProject(Path folder) {
        return Files.isRegularFile(folder.resolve("pom.xml")) || GradleBuild.isProject(folder);
    }

    /** Returns the top of the repository around a folder; outside one, the outermost project directly around it. */
    public static Path rootAround(Path folder) {
        List<Path> ancestors =
                Stream.iterate(folder, path -> path != null, Path::getParent).toList();
        return ancestors.stream()
                .filter(path -> Files.exists(path.resolve(".git")))
                .findFirst()
                .or(() -> ancestors.stream().takeWhile(SourceTree::isProject).reduce((inner, outer) -> outer))
                .orElse(folder);
    }

    static List<Path> poms(Path root) {
        return projectFolders(root)
                .map(folder -> folder.resolve("pom.xml"))
                .filter(Files::isRegularFile)
                .toList();
    }

    /** Returns the newest JMH jar of a project, or else that of each module in it. */
    public static List<Path> jmhJars(Path project) {
        return jmhJar(project)
                .map(List::of)
                .orElseGet(() -> projectFolders(project)
                        .flatMap(folder -> jmhJar(folder).stream())
                        .toList());
    }

    static Optional<Path> jmhJar(Path module) {
        return Stream.of("target", "build/libs")
                .flatMap(output -> list(module.resolve(output)))
                .filter(file -> file.toString().endsWith(".jar") && JarContents.isRunnable(file))
                .max(Comparator.comparingLong(SourceTree::modified));
    }

    /** Returns a source that has changed since the jar was built, or a folder that has gained or lost one. */
    public static Optional<Path> newerThan(Path jar, Build build) {
        long built = modified(jar);
        Predicate<Path> nested = folder -> !build.includesNestedModules() && Files.exists(folder.resolve("pom.xml"));
        return build.sourceFolders().stream()
                .flatMap(folder -> sources(folder, false, nested))
                .filter(path -> modified(path) > built)
                .max(Comparator.<Path, Boolean>comparing(Files::isRegularFile).thenComparingLong(SourceTree::modified));
    }

    private static Stream<Path> sources(Path folder, boolean inSources, Predicate<Path> isOtherModule) {
        return list(folder).filter(path -> !SCRAP.matcher(name(path)).matches()).flatMap(path -> {
            if (!isFolder(path)) {
                return Stream.of(path)
                        .filter(file -> inSources
                                || SOURCE_OR_SCRIPT.matcher(name(file)).matches());
            }
            if (path.endsWith("src/test")
                    || (!inSources && (OUTPUT_FOLDERS.contains(name(path)) || isOtherModule.test(path)))) {
                return Stream.empty();
            }
            return Stream.concat(
                    Stream.of(path).filter(any -> inSources),
                    sources(path, inSources || name(path).equals("src"), isOtherModule));
        });
    }

    private static Stream<Path> projectFolders(Path folder) {
        return Stream.concat(
                Stream.of(folder),
                list(folder)
                        .filter(path -> isFolder(path) && !name(path).startsWith("."))
                        .filter(path -> isProject(path)
                                || !(OUTPUT_FOLDERS.contains(name(path))
                                        || name(path).equals("src")))
                        .flatMap(SourceTree::projectFolders));
    }

    private static boolean isFolder(Path path) {
        return Files.isDirectory(path) && !Files.isSymbolicLink(path);
    }

    private static Stream<Path> list(Path folder) {
        File[] files = folder.toFile().listFiles();
        return files == null ? Stream.empty() : Stream.of(files).sorted().map(File::toPath);
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static long modified(Path path) {
        return path.toFile().lastModified();
    }
}
