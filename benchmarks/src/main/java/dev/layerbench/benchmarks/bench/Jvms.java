package dev.layerbench.benchmarks.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds installed JVMs. */
public final class Jvms {
    private static final int OLDEST = 17;
    private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private Jvms() {}

    /** Returns the home of the JVM that is running. */
    public static Path current() {
        return Path.of(System.getProperty("java.home"));
    }

    /** Returns a home's {@code java}, or throws {@link IllegalArgumentException} if it has none. */
    public static Path executable(Path home) {
        return findExecutable(home)
                .orElseThrow(() -> new IllegalArgumentException(
                        home + " is not a Java home: it has no bin/java; give a JDK's folder, such as " + current()));
    }

    private static Optional<Path> findExecutable(Path home) {
        return Stream.of("bin/java", "bin/java.exe")
                .map(home.toAbsolutePath()::resolve)
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Returns each JVM from version 17 on in the usual places, once, oldest first. */
    public static List<Path> installed() {
        String user = System.getProperty("user.home");
        Stream<Path> inFolders = Stream.of(
                        "/usr/lib/jvm",
                        "/usr/java",
                        "/opt/java",
                        "/Library/Java/JavaVirtualMachines",
                        "C:/Program Files/Java",
                        "C:/Program Files/Eclipse Adoptium",
                        user + "/.sdkman/candidates/java",
                        user + "/.jdks")
                .map(folder -> new File(folder).listFiles())
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .flatMap(home -> Stream.of(home.toPath(), home.toPath().resolve("Contents/Home")));
        Stream<Path> named = System.getenv().entrySet().stream()
                .filter(variable -> variable.getKey().startsWith("JAVA_HOME")
                        && !variable.getValue().isEmpty())
                .map(variable -> Path.of(variable.getValue()));
        return Stream.of(Stream.of(current()), inFolders, named)
                .flatMap(Function.identity())
                .filter(home -> findExecutable(home).isPresent() && version(home) >= OLDEST)
                .map(Jvms::realPath)
                .distinct()
                .sorted(Comparator.comparingInt(Jvms::version).thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static int version(Path home) {
        try {
            Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException noReleaseFile) {
            return 0;
        }
    }

    private static Path realPath(Path home) {
        try {
            return home.toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
