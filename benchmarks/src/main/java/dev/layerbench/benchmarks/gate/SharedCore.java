package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Fork;
import dev.layerbench.benchmarks.internal.process.LinuxThread;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import java.util.List;
import java.util.Optional;

/**
 * Puts the measuring threads of two forks on one core. Left alone, each keeps a core of its own, and on a shared host
 * cores differ by several percent for seconds on end: that is most of the scatter between pairs.
 *
 * <p>Threads and processes inherit the restriction, which could hide a loss of parallelism. So it applies only if the
 * warm-up shows one thread that does its own work and starts no other. The collector and the compiler stay free.
 */
final class SharedCore {
    /** Less than this share of its turns means that a thread mostly waits for others. */
    private static final double BUSY = 0.5;

    private record Watched(Fork fork, LinuxThread thread, long cpuNanos, long threadsStarted) {
        boolean worksAlone(long turnNanos) {
            return fork.threadsStarted() == threadsStarted && thread.cpuNanos() - cpuNanos >= BUSY * turnNanos;
        }
    }

    private final List<Watched> watched;
    private final int forks;

    /** Starts watching forks that have run their first iteration. */
    SharedCore(List<Fork> forks) {
        this.forks = forks.size();
        watched =
                forks.stream().map(SharedCore::watch).flatMap(Optional::stream).toList();
    }

    private static Optional<Watched> watch(Fork fork) {
        return fork.onlyWorker().map(thread -> new Watched(fork, thread, thread.cpuNanos(), fork.threadsStarted()));
    }

    /** Pins them if it is safe, given how long each has been asked to run since. */
    void pinIfSafe(Sandbox sandbox, long turnNanos) {
        if (forks > 1 && watched.size() == forks && watched.stream().allMatch(each -> each.worksAlone(turnNanos))) {
            long core = watched.get(0).thread.lastCore();
            for (Watched each : watched) {
                if (!each.thread.pin(sandbox, core)) {
                    return;
                }
            }
        }
    }
}
