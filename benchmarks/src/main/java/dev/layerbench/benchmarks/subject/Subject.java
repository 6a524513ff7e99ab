package dev.layerbench.benchmarks.subject;

import dev.layerbench.benchmarks.internal.jar.ClassPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The thing measured: a class path, a working tree or a commit, on a JVM. A working tree or a commit is built in a
 * temporary copy when it is measured, so its repository is only read. Instances are immutable.
 */
public final class Subject {
    private static final int MOST_THREADS = 4096;

    /** As a count of threads, one for each core. */
    public static final int ALL_CORES = -1;

    private final Path folder;
    private final List<Path> classPath;
    private final Optional<String> ref;
    private final Building building;
    private final Running running;

    private record Building(String command, String output) {}

    private record Running(Optional<Path> javaHome, List<String> flags, List<Integer> threads) {}

    private Subject(Path folder, List<Path> classPath, Optional<String> ref, Building building, Running running) {
        this.folder = folder.toAbsolutePath().normalize();
        this.classPath = List.copyOf(classPath);
        this.ref = ref;
        this.building = building;
        this.running = running;
    }

    private Subject(Path folder, List<Path> classPath, Optional<String> ref) {
        this(folder, classPath, ref, new Building("", ""), new Running(Optional.empty(), List.of(), List.of()));
    }

    /** Returns jars and folders of classes, which are measured as they are, from the current folder. */
    public static Subject of(List<Path> classPath) {
        if (classPath.stream().noneMatch(Files::exists)) {
            throw new IllegalArgumentException(ClassPaths.join(classPath) + ": no such jar or folder");
        }
        return new Subject(Path.of(""), classPath, Optional.empty());
    }

    /** The same for a jar, or a class path as {@code java -cp} takes it. A project's folder stands for its working tree. */
    public static Subject parse(String classPath) {
        List<Path> parts = ClassPaths.parse(classPath, Path.of("").toAbsolutePath());
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("'" + classPath + "' names no jar or folder");
        }
        return of(parts);
    }

    /** Returns true if a text can only be meant as a jar or a class path, and not as a commit. */
    public static boolean isClassPath(String text) {
        List<Path> parts = ClassPaths.parse(text, Path.of("").toAbsolutePath());
        return text.endsWith(".jar")
                || parts.stream().anyMatch(Files::isRegularFile)
                || ClassPaths.listsBenchmarks(parts);
    }

    /** Returns the files of the project in a folder as they are now, committed or not. */
    public static Subject workingTree(Path folder) {
        return new Subject(folder, List.of(), Optional.empty());
    }

    /** Returns the project in a folder at a commit. {@code A...B} names the merge base of two. */
    public static Subject commit(Path folder, String ref) {
        return new Subject(folder, List.of(), Optional.of(ref));
    }

    /** Returns the same project at a commit, built and run in the same way. */
    public Subject at(String otherRef) {
        return new Subject(folder, List.of(), Optional.of(otherRef), building, running);
    }

    /**
     * Says how to build it, in place of Maven or Gradle.
     *
     * @param command run by the shell in the copy of the folder; blank for the usual build
     * @param output the jar or class path that it leaves, relative to that folder; blank to have it looked for
     */
    public Subject builtBy(String command, String output) {
        return new Subject(folder, classPath, ref, new Building(command, output), running);
    }

    /** Chooses the JVM, which then goes before any that a benchmark's {@code @Fork} names. */
    public Subject onJvm(Path javaHome) {
        return run(new Running(Optional.of(javaHome), running.flags, running.threads));
    }

    /** Gives each of its forks these flags, besides the benchmark's own. */
    public Subject withJvmFlags(List<String> flags) {
        return run(new Running(running.javaHome, List.copyOf(flags), running.threads));
    }

    /** Runs each benchmark with each of these counts of threads, in place of its own. */
    public Subject withThreads(List<Integer> counts) {
        for (int count : counts) {
            if (count != ALL_CORES && (count < 1 || count > MOST_THREADS)) {
                throw new IllegalArgumentException("threads is " + count + "; it must be from 1 to " + MOST_THREADS);
            }
        }
        return run(new Running(running.javaHome, running.flags, List.copyOf(counts)));
    }

    private Subject run(Running other) {
        return new Subject(folder, classPath, ref, building, other);
    }

    /** Returns true if the two differ at most in how they are run. */
    public boolean isSameCode(Subject other) {
        return folder.equals(other.folder)
                && classPath.equals(other.classPath)
                && ref.equals(other.ref)
                && building.equals(other.building);
    }

    /** Returns the project's folder; for a class path, the folder that it runs in. */
    public Path folder() {
        return folder;
    }

    /** Returns the class path, which is empty if it has yet to be built. */
    public List<Path> classPath() {
        return classPath;
    }

    public Optional<String> ref() {
        return ref;
    }

    public String buildCommand() {
        return building.command;
    }

    public String buildOutput() {
        return building.output;
    }

    public Optional<Path> javaHome() {
        return running.javaHome;
    }

    public List<String> jvmFlags() {
        return running.flags;
    }

    public List<Integer> threads() {
        return running.threads;
    }
}
