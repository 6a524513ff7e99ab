package dev.layerbench.benchmarks.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A Gradle project with the {@code me.champeau.jmh} plugin, whose task {@code jmhJar} makes the jar. */
record GradleBuild(Path module, Path root) implements Build {
    static boolean isProject(Path folder) {
        return has(folder, "build") || has(folder, "settings");
    }

    private static boolean has(Path folder, String script) {
        return Stream.of(".gradle", ".gradle.kts").anyMatch(end -> Files.isRegularFile(folder.resolve(script + end)));
    }

    @Override
    public Command command(Path scratch) {
        Optional<Path> wrapper = Build.ancestors(module, root).stream()
                .map(folder -> folder.resolve(Build.onWindows() ? "gradlew.bat" : "gradlew"))
                .filter(Files::isRegularFile)
                .findFirst();
        List<String> words =
                new ArrayList<>(Build.script(wrapper.map(Path::toString).orElse("gradle")));
        // A daemon would outlive the gate and hold on to the temporary folder.
        words.addAll(List.of("--no-daemon", "--quiet", "jmhJar"));
        return new Command(words, module);
    }

    /** Only Gradle can tell which projects a script depends on, so all of the build counts. */
    @Override
    public List<Path> sourceFolders() {
        return List.of(Build.ancestors(module, root).stream()
                .filter(folder -> has(folder, "settings"))
                .findFirst()
                .orElse(module));
    }

    @Override
    public boolean includesNestedModules() {
        return true;
    }
}
