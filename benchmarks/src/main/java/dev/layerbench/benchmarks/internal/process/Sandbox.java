package dev.layerbench.benchmarks.internal.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/** A temporary folder and the processes started from it. Closing it, or ending the JVM, removes both. */
public final class Sandbox implements AutoCloseable {
    private static final long POLL_MILLIS = 500;
    private static final int LOG_LINES = 15;

    private final Path folder;
    private final Set<ProcessHandle> started = new HashSet<>();
    private final Thread hook = new Thread(this::cleanUp, "layerbench-clean-up");
    private boolean closed;

    /** How a process ended, and what it printed. */
    public record Outcome(int exitCode, String output) {
        /** Returns the output if the process succeeded, and otherwise throws with its last lines. */
        public String orThrow(String what) {
            if (exitCode != 0) {
                throw new IllegalStateException(what + " failed:\n" + tail(output));
            }
            return output;
        }
    }

    public Sandbox() {
        try {
            folder = Files.createTempDirectory("layerbench-");
        } catch (IOException e) {
            throw new IllegalStateException("cannot make a temporary folder: " + e.getMessage(), e);
        }
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            cleanUp();
            throw new IllegalStateException("interrupted", shuttingDown);
        }
    }

    /** Returns a new, empty folder. */
    public synchronized Path newFolder() {
        requireOpen();
        try {
            return Files.createTempDirectory(folder, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command to its end. */
    public Outcome run(List<String> command, Path directory, Duration limit) {
        return run(command, directory, limit, output -> {});
    }

    /** Runs a command to its end, showing {@code watcher} the output file now and then. Past the limit it is killed. */
    public Outcome run(List<String> command, Path directory, Duration limit, Consumer<Path> watcher) {
        Path log = newFolder().resolve("output");
        long begun = System.nanoTime();
        try {
            Process process = start(new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile()));
            process.getOutputStream().close();
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                // Once a parent has died, its children can no longer be found.
                remember();
                watcher.accept(log);
                if (System.nanoTime() - begun > limit.toNanos()) {
                    throw new IllegalStateException("a process hung and was killed after " + limit.toSeconds()
                            + " s; its last output:\n" + tail(read(log)));
                }
            }
            requireOpen();
            return new Outcome(process.exitValue(), read(log));
        } catch (IOException e) {
            throw new IllegalStateException("cannot run " + command.get(0) + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            killAll();
        }
    }

    private synchronized Process start(ProcessBuilder builder) throws IOException {
        requireOpen();
        Process process = builder.start();
        started.add(process.toHandle());
        return process;
    }

    private synchronized void remember() {
        started.addAll(started.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .toList());
    }

    private synchronized void killAll() {
        remember();
        started.forEach(ProcessHandle::destroyForcibly);
        for (ProcessHandle process : started) {
            process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
        }
        started.clear();
    }

    private synchronized void requireOpen() {
        if (closed) {
            throw new IllegalStateException("interrupted");
        }
    }

    /** Reads output in whatever encoding, without failing on it. */
    public static String read(Path log) {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new IllegalStateException("interrupted", e);
        }
    }

    /** Returns the last lines that say something, leaving out stack frames. */
    public static String tail(String output) {
        List<String> lines = output.lines()
                .filter(line -> !line.isBlank() && !line.stripLeading().startsWith("at "))
                .toList();
        return lines.stream()
                .skip(Math.max(0, lines.size() - LOG_LINES))
                .map(line -> "  | " + line)
                .collect(Collectors.joining("\n"));
    }

    private synchronized void cleanUp() {
        closed = true;
        killAll();
        FileUtils.deleteQuietly(folder.toFile());
    }

    @Override
    public void close() {
        cleanUp();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and does the same.
            return;
        }
    }
}
