package dev.layerbench.cli;

import dev.layerbench.verification.study.Progress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** One line on stderr that shows the current task. A job that ends at once never shows it. */
final class ProgressBars implements Progress {
    private static final long QUIET_NANOS = 500_000_000;
    private static final int WIDTH = 78;
    private static final int STEPS = 100;

    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;
    private @Nullable Runnable held;

    /** The launcher knows whether stderr is a terminal; Java can only tell for stdin and stdout. */
    static boolean onTerminal() {
        String told = System.getProperty("layerbench.terminal");
        return told != null ? Boolean.parseBoolean(told) : hasTerminalConsole();
    }

    @SuppressWarnings("SystemConsoleNull") // Before JDK 22, and again from 25, a console exists only on a terminal.
    private static boolean hasTerminalConsole() {
        int version = Runtime.version().feature();
        return (version < 22 || version >= 25) && System.console() != null;
    }

    @Override
    public synchronized void update(String task, double share) {
        long quiet = QUIET_NANOS - (System.nanoTime() - start);
        if (quiet > 0) {
            // The next word may be long in coming, as from a single large solve.
            if (held == null) {
                CompletableFuture.delayedExecutor(quiet, TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(this::release);
            }
            held = () -> update(task, share);
            return;
        }
        held = null;
        String name = task.replaceAll("\\p{Cc}", " ");
        if (bar == null || !bar.getTaskName().equals(name)) {
            clear();
            bar = new ProgressBarBuilder()
                    .setTaskName(name)
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .hideEta()
                    .continuousUpdate()
                    .setConsumer(new Line())
                    .build();
        }
        bar.stepTo(Math.round(share * STEPS));
    }

    private synchronized void release() {
        if (held != null) {
            held.run();
        }
    }

    synchronized void clear() {
        held = null;
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    /** Draws over one line, and wipes it at the end. */
    private static final class Line implements ProgressBarConsumer {
        private boolean closed;

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public synchronized void accept(String rendered) {
            if (!closed) {
                System.err.print("\r" + rendered);
            }
        }

        @Override
        public synchronized void close() {
            accept(" ".repeat(WIDTH) + "\r");
            closed = true;
        }
    }
}
