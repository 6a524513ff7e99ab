package dev.layerbench.benchmarks.internal.jar;

import dev.layerbench.benchmarks.internal.fork.GateFork;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A folder that goes before a jar on the class path: the classes that run a fork, and metered copies of JMH's loops. */
final class Overlay {
    private static final List<String> FORK_CLASSES = List.of(
            "AllocationMeter",
            "AllocationMeter$Loop",
            "GateFork",
            "Harness",
            "Lifeline",
            "LoadMeter",
            "Order",
            "PlainRun",
            "Preparation",
            "Recorder");

    private final Path folder;
    private final List<Path> classPath;
    private final Set<String> meteredPackages = new HashSet<>();

    Overlay(Path folder, List<Path> classPath) {
        this.folder = folder;
        this.classPath = classPath;
        for (String name : FORK_CLASSES) {
            String file = GateFork.class.getPackageName().replace('.', '/') + "/" + name + ".class";
            try (InputStream in = Objects.requireNonNull(Overlay.class.getResourceAsStream("/" + file), file)) {
                write(file, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    Path folder() {
        return folder;
    }

    /** The whole package is copied, since a signed or sealed one must come from one place. */
    void meter(String generatedClass) {
        String directory =
                generatedClass.substring(0, generatedClass.lastIndexOf('.')).replace('.', '/');
        if (!meteredPackages.add(directory)) {
            return;
        }
        try {
            for (Path element : classPath) {
                if (Files.isRegularFile(element)) {
                    try (FileSystem jar = FileSystems.newFileSystem(element)) {
                        copy(jar.getPath(directory), directory);
                    }
                } else {
                    copy(element.resolve(directory), directory);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void copy(Path source, String directory) throws IOException {
        if (!Files.isDirectory(source)) {
            return;
        }
        try (Stream<Path> files = Files.list(source)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".class")) {
                    byte[] bytes = Files.readAllBytes(file);
                    write(directory + "/" + name, name.contains("_jmhType") ? bytes : Metering.apply(bytes));
                }
            }
        }
    }

    private void write(String name, byte[] bytes) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        // As on the class path, the first of a name counts.
        if (!Files.exists(file)) {
            Files.write(file, bytes);
        }
    }
}
