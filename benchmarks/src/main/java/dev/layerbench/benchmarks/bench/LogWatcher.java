package dev.layerbench.benchmarks.bench;

import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Follows JMH's output: passes on its progress, and gives up on a run that has fallen silent. */
final class LogWatcher implements Consumer<Path> {
    private static final Pattern PROGRESS = Pattern.compile("# Run progress: (\\d+)");

    private final String task;
    private final Progress progress;
    private final Duration patience;
    private long size;
    private long lastGrowth = System.nanoTime();

    LogWatcher(String task, Progress progress, Duration patience) {
        this.task = task;
        this.progress = progress;
        this.patience = patience;
    }

    @Override
    public void accept(Path log) {
        long current = log.toFile().length();
        if (current != size) {
            size = current;
            lastGrowth = System.nanoTime();
            PROGRESS.matcher(Sandbox.read(log))
                    .results()
                    .reduce((first, second) -> second)
                    .ifPresent(last -> progress.update(task, Integer.parseInt(last.group(1)) / 100.0));
        } else if (System.nanoTime() - lastGrowth > patience.toNanos()) {
            throw new IllegalStateException(
                    "a benchmark hung and was killed; its last output:\n" + Sandbox.tail(Sandbox.read(log)));
        }
    }
}
