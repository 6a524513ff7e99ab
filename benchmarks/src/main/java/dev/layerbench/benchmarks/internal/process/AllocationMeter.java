package dev.layerbench.benchmarks.internal.process;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * A JMH profiler for bytes per operation. In older releases JMH's own sleeps for half a second after each iteration,
 * which would use up a gate's budget. It is copied to other projects' class paths as one file, so it may use only the
 * JDK and JMH.
 */
public final class AllocationMeter implements InternalProfiler {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final @Nullable Method total = findTotal();
    private long before;

    @Override
    public String getDescription() {
        return "Counts the bytes allocated for each operation";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        before = allocated();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        long bytes = allocated() - before;
        long operations = result.getMetadata().getAllOps();
        return bytes < 0 || operations == 0
                ? List.of()
                : List.of(new ScalarResult(
                        "gc.alloc.rate.norm", (double) bytes / operations, "B/op", AggregationPolicy.AVG));
    }

    private long allocated() {
        if (total == null) {
            long sum = 0;
            for (long bytes : threads.getThreadAllocatedBytes(threads.getAllThreadIds())) {
                sum += Math.max(0, bytes);
            }
            return sum;
        }
        try {
            return (long) total.invoke(threads);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM could not count its allocations", e);
        }
    }

    /** This counter includes threads that have ended, but not every JDK has it. */
    private static @Nullable Method findTotal() {
        try {
            return ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
        } catch (NoSuchMethodException absent) {
            return null;
        }
    }
}
