package dev.layerbench.benchmarks.internal.project;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Profile;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/**
 * A Maven module. Built alone, it would take its siblings from the local repository, which holds whatever was installed
 * last. So it is built in one reactor with them.
 */
final class MavenBuild implements Build {
    private final Path module;
    private final Path root;
    private final Map<Path, Model> models = new TreeMap<>();

    MavenBuild(Path module, Path root) {
        this.module = module;
        this.root = root;
        for (Path pom : SourceTree.poms(root)) {
            try (InputStream in = Files.newInputStream(pom)) {
                models.put(Objects.requireNonNull(pom.getParent()), new MavenXpp3Reader().read(in, false));
            } catch (IOException | XmlPullParserException unreadable) {
                // If the build needs this file, Maven will say what is wrong with it.
                models.put(Objects.requireNonNull(pom.getParent()), new Model());
            }
        }
    }

    @Override
    public Command command(Path scratch) {
        List<String> words = new ArrayList<>(Build.script(maven()));
        // Tests are compiled, since a module may depend on another's test jar.
        words.addAll(List.of("-q", "-B", "-DskipTests", "package"));
        List<Path> libraries = sourceFolders().stream()
                .filter(folder -> folder.equals(module) || !isPom(folder))
                .toList();
        Path top = aggregatorOf(libraries).orElse(null);
        if (top == null) {
            words.addAll(List.of("-f", aggregate(libraries, scratch).toString()));
            return new Command(words, module);
        }
        Set<String> profiles = new LinkedHashSet<>();
        libraries.forEach(library ->
                profiles.addAll(profilesTo(top, library, new HashSet<>()).orElseThrow()));
        if (!profiles.isEmpty()) {
            words.addAll(List.of("-P", String.join(",", profiles)));
        }
        if (children(module).isEmpty() && !top.equals(module)) {
            words.addAll(List.of("-am", "-pl", top.relativize(module).toString()));
        }
        return new Command(words, top);
    }

    /** Maven finds a parent by its path, and it need not be in the reactor. */
    private boolean isPom(Path folder) {
        return "pom".equals(models.getOrDefault(folder, new Model()).getPackaging());
    }

    private String maven() {
        boolean onPath = Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, "mvn").isFile());
        return Build.ancestors(module, root).stream()
                .map(folder -> folder.resolve(Build.onWindows() ? "mvnw.cmd" : "mvnw"))
                .filter(wrapper -> !onPath && Files.isRegularFile(wrapper))
                .map(Path::toString)
                .findFirst()
                .orElse("mvn");
    }

    /** Returns the outermost project that has all these among its modules. */
    private Optional<Path> aggregatorOf(List<Path> folders) {
        return Build.ancestors(module, root).stream()
                .filter(top -> folders.stream()
                        .allMatch(folder ->
                                profilesTo(top, folder, new HashSet<>()).isPresent()))
                .reduce((inner, outer) -> outer);
    }

    /** Returns the profiles that make one project a module of another, if any do. */
    private Optional<List<String>> profilesTo(Path from, Path to, Set<Path> seen) {
        if (from.equals(to)) {
            return Optional.of(List.of());
        }
        if (!seen.add(from)) {
            return Optional.empty();
        }
        for (ModelBase part : parts(from)) {
            for (Path child : children(from, part)) {
                Optional<List<String>> rest = profilesTo(child, to, seen);
                if (rest.isPresent()) {
                    return part instanceof Profile profile
                            ? Optional.of(Stream.concat(Stream.of(profile.getId()), rest.get().stream())
                                    .toList())
                            : rest;
                }
            }
        }
        return Optional.empty();
    }

    /** Writes a project for modules that none gathers. */
    private static Path aggregate(List<Path> modules, Path scratch) {
        Model all = new Model();
        all.setModelVersion("4.0.0");
        all.setGroupId("layerbench.baseline");
        all.setArtifactId("all");
        all.setVersion("1");
        all.setPackaging("pom");
        modules.forEach(folder -> all.addModule(scratch.relativize(folder).toString()));
        Path pom = scratch.resolve("pom.xml");
        try (OutputStream out = Files.newOutputStream(pom)) {
            new MavenXpp3Writer().write(out, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pom;
    }

    /** Returns the module, and the projects of this repository that it inherits from or depends on. */
    @Override
    public List<Path> sourceFolders() {
        Set<Path> found = new LinkedHashSet<>(List.of(module));
        Deque<Path> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            Path folder = open.remove();
            Model model = models.getOrDefault(folder, new Model());
            List<Dependency> needed = new ArrayList<>();
            parts(folder).forEach(part -> needed.addAll(part.getDependencies()));
            if (model.getParent() != null) {
                Dependency parent = new Dependency();
                parent.setGroupId(model.getParent().getGroupId());
                parent.setArtifactId(model.getParent().getArtifactId());
                needed.add(parent);
            }
            needed.stream()
                    .flatMap(dependency -> projectOf(dependency).stream())
                    .filter(found::add)
                    .forEach(open::add);
        }
        return List.copyOf(found);
    }

    /** A group that is given by a property is taken to match. */
    private Optional<Path> projectOf(Dependency dependency) {
        String group = Objects.toString(dependency.getGroupId(), "");
        return models.entrySet().stream()
                .filter(project -> Objects.equals(project.getValue().getArtifactId(), dependency.getArtifactId()))
                .filter(project -> group.contains("$") || group.equals(groupOf(project.getValue())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String groupOf(Model model) {
        return Objects.toString(
                model.getGroupId(),
                model.getParent() == null ? "" : model.getParent().getGroupId());
    }

    @Override
    public boolean includesNestedModules() {
        return false;
    }

    private List<ModelBase> parts(Path folder) {
        Model model = models.getOrDefault(folder, new Model());
        return Stream.<ModelBase>concat(Stream.of(model), model.getProfiles().stream())
                .toList();
    }

    private List<Path> children(Path folder) {
        return parts(folder).stream()
                .flatMap(part -> children(folder, part).stream())
                .toList();
    }

    private static List<Path> children(Path folder, ModelBase part) {
        return part.getModules().stream()
                .map(name ->
                        folder.resolve(name.replaceFirst("(^|/)pom\\.xml$", "")).normalize())
                .toList();
    }
}
