package dev.layerbench.verification.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A shell command that cannot outlive this JVM. It runs in a process group of its own, and a second shell, which waits on a
 * pipe from here, kills that group when the pipe closes; so it goes even if the JVM is killed outright. What has left the
 * group is found, where there is a /proc, by a mark in its environment or by its parent.
 */
final class Child implements AutoCloseable {
    private static final String WATCHDOG = """
            trap '' INT HUP TERM
            read -r _
            having() { grep -lsE "$1" /proc/[0-9]*/"$2" | cut -d/ -f3; }
            family=
            new="$1 $(having "$2" environ)"
            for _ in 1 2 3 4 5 6 7 8 9 10 11 12; do
              [ -n "$new" ] || break
              kill -s STOP $new
              family="$family $new"
              new=$(having "^PPid:[[:space:]]*($(echo $new | tr ' ' '|'))\\$" status)
            done
            kill -s KILL -- "-$1"
            kill -s KILL $family $(having "$2" environ)
            """;

    /** Without it there is no group, and a process's children are found only while it lives. */
    private static final List<String> NEW_GROUP = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(path -> Files.isExecutable(Path.of(path)))
            .limit(1)
            .toList();

    private static final long GRACE_SECONDS = 2;

    final Process process;
    private final Process watchdog;
    private final Thread hook = new Thread(this::kill, "layerbench-solver-end");

    Child(String command) throws IOException {
        String mark = "LAYERBENCH_SOLVER_" + UUID.randomUUID().toString().replace("-", "");
        ProcessBuilder solver = shell(command);
        solver.environment().put(mark, "1");
        process = solver.start();
        try {
            watchdog = shell(WATCHDOG, "sh", String.valueOf(process.pid()), mark)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IOException | IllegalStateException e) {
            process.destroyForcibly();
            throw e;
        }
    }

    private static ProcessBuilder shell(String... script) {
        return new ProcessBuilder(Stream.of(NEW_GROUP, List.of("sh", "-c"), List.of(script))
                .flatMap(List::stream)
                .toList());
    }

    /** Returns the processor time that it and its children have used. */
    Duration used() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .map(member -> member.info().totalCpuDuration().orElse(Duration.ZERO))
                .reduce(Duration.ZERO, Duration::plus);
    }

    private synchronized void kill() {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        try {
            watchdog.getOutputStream().close();
        } catch (IOException gone) {
            watchdog.destroyForcibly();
        }
        watchdog.onExit()
                .completeOnTimeout(watchdog, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and does the same.
            return;
        }
    }
}
