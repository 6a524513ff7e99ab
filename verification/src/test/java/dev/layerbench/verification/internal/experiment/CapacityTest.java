package dev.layerbench.verification.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.internal.memory.Footprint;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityTest {
    @ParameterizedTest
    @CsvSource({"2, 0, 2", "8, 0.6, 1", "8, 5, 1"})
    void noMoreJobsRunAtOnceThanThreadsAndHeapAllow(int threads, double shareOfHeap, int most) {
        Capacity capacity = new Capacity(threads);
        AtomicInteger running = new AtomicInteger();

        List<Integer> seen = Workers.map(
                Collections.nCopies(24, (long) (shareOfHeap * Footprint.available())),
                bytes -> capacity.run(bytes, () -> {
                    int count = running.incrementAndGet();
                    LockSupport.parkNanos(1_000_000);
                    running.decrementAndGet();
                    return count;
                }),
                8);

        assertThat(seen).hasSize(24).allMatch(count -> count <= most);
    }
}
