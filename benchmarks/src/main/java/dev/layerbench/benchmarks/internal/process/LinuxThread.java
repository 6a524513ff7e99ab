package dev.layerbench.benchmarks.internal.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A thread of another process, as Linux shows it under {@code /proc}. */
public record LinuxThread(Path folder) {
    /** The kernel keeps this much of a thread's name. */
    private static final int NAME_LENGTH = 15;

    /** Fields of {@code stat}, counted from the one after the name. */
    private static final int USER_TICKS = 11;

    private static final int SYSTEM_TICKS = 12;
    private static final int LAST_CORE = 36;
    private static final long TICK_NANOS = 10_000_000;

    /** Returns the only thread of that name; nothing if there are several, or this is not Linux. */
    public static Optional<LinuxThread> named(long process, String name) {
        String kept = name.substring(0, Math.min(name.length(), NAME_LENGTH)) + "\n";
        try (Stream<Path> threads = Files.list(Path.of("/proc", Long.toString(process), "task"))) {
            List<Path> found = threads.filter(
                            thread -> read(thread.resolve("comm")).equals(kept))
                    .toList();
            return found.size() == 1 ? Optional.of(new LinuxThread(found.get(0))) : Optional.empty();
        } catch (IOException | UncheckedIOException notLinux) {
            return Optional.empty();
        }
    }

    /** Returns how long it has run, or 0 if it has ended. */
    public long cpuNanos() {
        return (field(USER_TICKS) + field(SYSTEM_TICKS)) * TICK_NANOS;
    }

    public long lastCore() {
        return field(LAST_CORE);
    }

    /** Keeps this thread, and no other, on a core. Returns false if {@code taskset} is missing or refuses. */
    public boolean pin(Sandbox sandbox, long core) {
        List<String> command = List.of("taskset", "-pc", Long.toString(core), String.valueOf(folder.getFileName()));
        try {
            return sandbox.run(new ProcessBuilder(command).redirectErrorStream(true), Duration.ofSeconds(10))
                            .exitCode()
                    == 0;
        } catch (IllegalStateException noTaskset) {
            sandbox.requireOpen();
            return false;
        }
    }

    private long field(int index) {
        String stat = read(folder.resolve("stat"));
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
        return index < fields.length ? Long.parseLong(fields[index]) : 0;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException ended) {
            return "";
        }
    }
}
