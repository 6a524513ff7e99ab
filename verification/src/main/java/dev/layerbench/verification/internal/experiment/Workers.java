package dev.layerbench.verification.internal.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Spreads jobs over threads. Results, and the fault that is reported, are those of running them in order. */
public final class Workers {
    /** A search has hundreds of small batches. Its threads, and their work arrays, last from one to the next. */
    private static final ExecutorService POOL =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "layerbench-study");
                thread.setDaemon(true);
                return thread;
            });

    private Workers() {}

    public static <T, R> List<R> map(List<T> jobs, Function<T, R> work, int threads) {
        return map(jobs, work, threads, share -> {}, Deadline.NONE).stream()
                .map(Optional::orElseThrow)
                .toList();
    }

    /** A job that is not done by the deadline has no result, and is left to end by itself. */
    static <T, R> List<Optional<R>> map(
            List<T> jobs, Function<T, R> work, int threads, DoubleConsumer progress, Deadline deadline) {
        if (jobs.isEmpty() || deadline.isPast()) {
            return Collections.nCopies(jobs.size(), Optional.empty());
        }
        List<FutureTask<R>> tasks = jobs.stream()
                .map(job -> new FutureTask<>(() -> work.apply(job)))
                .toList();
        Queue<FutureTask<R>> waiting = new ConcurrentLinkedQueue<>(tasks);
        // The caller is one of the threads, unless it has to watch the time.
        boolean helps = !deadline.exists();
        for (int thread = helps ? 1 : 0; thread < Math.min(threads, jobs.size()); thread++) {
            POOL.execute(() -> runAll(waiting));
        }
        try {
            List<Optional<R>> results = new ArrayList<>();
            progress.accept(0);
            for (Future<R> task : tasks) {
                while (helps
                        && !task.isDone()
                        && !waiting.isEmpty()
                        && !Thread.currentThread().isInterrupted()) {
                    Optional.ofNullable(waiting.poll()).ifPresent(Runnable::run);
                }
                results.add(await(task, deadline));
                progress.accept((double) results.size() / tasks.size());
            }
            return results;
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } finally {
            waiting.clear();
            tasks.forEach(task -> task.cancel(true));
        }
    }

    private static void runAll(Queue<? extends Runnable> waiting) {
        for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
            task.run();
        }
    }

    static IllegalStateException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("the study was interrupted", cause);
    }

    private static <R> Optional<R> await(Future<R> future, Deadline deadline)
            throws InterruptedException, ExecutionException {
        try {
            return Optional.of(future.get((long) (1e9 * deadline.secondsLeft()), TimeUnit.NANOSECONDS));
        } catch (TimeoutException late) {
            return Optional.empty();
        }
    }
}
