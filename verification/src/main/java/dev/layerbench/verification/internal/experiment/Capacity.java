package dev.layerbench.verification.internal.experiment;

import dev.layerbench.core.internal.memory.Footprint;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** The threads and the heap that samples share, also those of studies that run side by side. Thread-safe. */
public final class Capacity {
    private final int megabytes = (int) Math.max(1, Footprint.available() >> 20);
    private final Semaphore heap = new Semaphore(megabytes, true);
    private final Semaphore threads;

    public Capacity(int threads) {
        this.threads = new Semaphore(threads, true);
    }

    /** Runs a job once a thread and its bytes are free. */
    <R> R run(long bytes, Supplier<R> job) {
        int needed = (int) Math.min(megabytes, (bytes >> 20) + 1);
        return holding(threads, 1, () -> holding(heap, needed, job));
    }

    private static <R> R holding(Semaphore resource, int amount, Supplier<R> job) {
        try {
            resource.acquire(amount);
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
        try {
            return job.get();
        } finally {
            resource.release(amount);
        }
    }
}
