package dev.layerbench.benchmarks.internal.jar;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What can be told from a jar's table of contents. */
public final class JarContents {
    private JarContents() {}

    /** Returns true for a jar that holds benchmarks and the JMH to run them. */
    public static boolean isRunnable(Path file) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return jar.getEntry(Catalogue.LIST) != null && jar.getEntry("org/openjdk/jmh/Main.class") != null;
        } catch (IOException notAJar) {
            return false;
        }
    }

    /** Returns true if two jars hold the same classes, byte for byte. */
    public static boolean sameClasses(Path first, Path second) {
        return checksums(first).equals(checksums(second));
    }

    private static Map<String, Long> checksums(Path file) {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc, (kept, duplicate) -> kept));
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + e.getMessage(), e);
        }
    }
}
