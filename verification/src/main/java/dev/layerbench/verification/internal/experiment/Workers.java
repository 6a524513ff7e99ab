package dev.layerbench.verification.internal.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Spreads jobs over threads. Results, and the fault that is reported, are those of running them in order. */
final class Workers {
    private Workers() {}

    static <T, R> List<R> map(List<T> jobs, Function<T, R> work, int threads) {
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
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs.size()), task -> {
            Thread thread = new Thread(task, "layerbench-study");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<R>> futures =
                    jobs.stream().map(job -> pool.submit(() -> work.apply(job))).toList();
            List<Optional<R>> results = new ArrayList<>();
            progress.accept(0);
            for (Future<R> future : futures) {
                results.add(await(future, deadline));
                progress.accept((double) results.size() / futures.size());
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the study was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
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
