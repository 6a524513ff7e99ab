package dev.layerbench.verification.internal.sweep;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;

/** Spreads jobs over threads. Results, and the fault that is reported, are those of running them in order. */
final class Workers {
    private Workers() {}

    static double[] run(List<Callable<Double>> jobs, int threads, DoubleConsumer progress) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs.size()), work -> {
            Thread thread = new Thread(work, "layerbench-study");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<Double>> futures = jobs.stream().map(pool::submit).toList();
            double[] results = new double[jobs.size()];
            progress.accept(0);
            for (int index = 0; index < results.length; index++) {
                results[index] = futures.get(index).get();
                progress.accept((index + 1.0) / results.length);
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
}
