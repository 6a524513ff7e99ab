package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.internal.fork.AllocationMeter;
import dev.layerbench.benchmarks.internal.jar.BenchmarkFailure;
import dev.layerbench.benchmarks.internal.jar.Fork;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.jar.MethodCode;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import dev.layerbench.benchmarks.profile.Profile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.IterationType;

/**
 * Records both sides of a benchmark in forks of their own, one at a time, and compares them.
 *
 * @param warmup the gate's, and {@code measurement} too; a profile takes longer than either
 */
public record Profiler(Sandbox sandbox, Duration warmup, Duration measurement, Duration patience) {
    /**
     * Without the first two, a sample inside compiled code is put at the nearest safepoint. JDK 25 puts a loop's samples down to the
     * meter, if that is inlined before the loop.
     */
    private static final List<String> FLAGS = List.of(
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+DebugNonSafepoints",
            "-XX:FlightRecorderOptions=stackdepth=1024",
            "-XX:CompileCommand=dontinline," + AllocationMeter.class.getName() + "::*");

    /** The compiler does not give each fork the same code. */
    private static final int FORKS = 2;

    private static final long LEAST_NANOS = 1_000_000_000;
    private static final int MEASUREMENTS = 3;
    private static final int WARMUP_TURNS = 5;
    private static final long ALLOCATION_NANOS = 200_000_000;
    private static final int ALLOCATION_FORKS = 4;
    private static final int FEW_SAMPLES = 200;
    private static final double NARROW = 1.25;

    /** Load alone seldom parts two sides' rates of samples by more than this. */
    private static final double SAME_RATE = 0.7;

    /** The baseline or the candidate. */
    public record Side(JmhLauncher launcher, Job job) {}

    /**
     * What the gate found.
     *
     * @param method of a group; empty for the whole
     * @param slower whether the time is taken to have grown, so that a method should be found
     */
    public record Regression(
            String method, double oldCost, Ratios.Interval slowdown, boolean slower, boolean allocates) {}

    /** Returns the profile. One that cannot be taken is empty, with the cause as its doubt. */
    public Profile run(Side old, Side now, Regression found) {
        Identity whole = now.job.identity();
        Identity identity = found.method.isEmpty() ? whole : whole.method(found.method);
        try {
            return compare(identity, old, now, found);
        } catch (BenchmarkFailure failure) {
            return new Profile(
                    identity.benchmark(),
                    identity.params(),
                    0,
                    0,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of("it could not be profiled, which takes a JVM with the Flight Recorder: "
                            + failure.reason()));
        }
    }

    private Profile compare(Identity identity, Side old, Side now, Regression found) {
        String method = found.method;
        TimeSamples oldSamples = new TimeSamples();
        TimeSamples newSamples = new TimeSamples();
        double oldFastest = Double.POSITIVE_INFINITY;
        double newFastest = Double.POSITIVE_INFINITY;
        for (int fork = 0; fork < FORKS; fork++) {
            oldFastest = Math.min(oldFastest, sample(old, method, oldSamples));
            newFastest = Math.min(newFastest, sample(now, method, newSamples));
        }
        // A wrong ratio makes every method seem to grow. The gate's is the better one, unless allocation ended its
        // trial early.
        Ratios.Interval gated = found.slowdown;
        double ratio = gated.high() < NARROW * gated.low()
                ? gated.estimate()
                : Math.max(gated.low(), Math.min(gated.high(), newFastest / oldFastest));
        double oldCost = found.oldCost;
        double newCost = oldCost * ratio;
        Map<Stack, Double> before = oldSamples.divide(oldCost, seen(oldSamples, newSamples));
        Map<Stack, Double> after = newSamples.divide(newCost, seen(newSamples, oldSamples));
        MethodTimes times = new MethodTimes(before, oldSamples.count(), after, newSamples.count());
        List<Profile.Method> grown = times.grown(name -> MethodCode.differs(
                old.job.catalogue().classPath(), now.job.catalogue().classPath(), name));
        List<String> doubts = new ArrayList<>();
        if (found.slower) {
            int fewest = Math.min(oldSamples.count(), newSamples.count());
            if (fewest < FEW_SAMPLES) {
                doubts.add("one side gave only " + fewest + " samples, which is too few to trust");
            }
            double lost = (newCost - TimeSamples.sum(after)) - (oldCost - TimeSamples.sum(before));
            if (lost > (newCost - oldCost) / 4) {
                doubts.add("about " + Math.min(100, Math.round(100 * lost / (newCost - oldCost)))
                        + "% of the new time left no samples:"
                        + " it is in the garbage collector, or in code of the JVM's own such as an intrinsic");
            }
            doubts.addAll(times.doubts(grown));
            if (now.job.isSingleShot()) {
                doubts.add("a single shot is repeated to be profiled, so what only a cold run costs is not seen");
            }
        }
        List<Profile.Site> sites = grownSites(old, now, found, doubts);
        return new Profile(
                identity.benchmark(),
                identity.params(),
                oldSamples.count(),
                newSamples.count(),
                grown,
                sites,
                CallTree.frames(before, oldCost, after, newCost),
                doubts);
    }

    private List<Profile.Site> grownSites(Side old, Side now, Regression found, List<String> doubts) {
        List<Profile.Site> sites = List.of();
        if (found.allocates) {
            AllocationSites before = wholeAllocations(old, found.method);
            AllocationSites after = wholeAllocations(now, found.method);
            if (before.isIncomplete() || after.isIncomplete()) {
                doubts.add("the recorder missed most of what one side allocated, so no sites are listed");
                return List.of();
            }
            sites = after.grownSince(before);
        }
        if (sites.isEmpty() && !found.slower) {
            doubts.add(
                    "no site allocated more under the recorder; the compiler may remove an allocation in one fork and not in another");
        }
        return sites;
    }

    /** In some forks, Java 8's recorder loses a thread's events. */
    private AllocationSites wholeAllocations(Side side, String method) {
        AllocationSites sites = allocations(side, method);
        for (int forks = 1; forks < ALLOCATION_FORKS && sites.isIncomplete(); forks++) {
            sites = allocations(side, method);
        }
        return sites;
    }

    /** Returns the share of a side's running time that its samples stand for, judging by the other side's rate. */
    private static double seen(TimeSamples own, TimeSamples other) {
        double share = own.rate() / other.rate();
        return share < SAME_RATE && Math.max(own.waitingShare(), other.waitingShare()) < SAME_RATE ? share : 1;
    }

    /** Adds the samples of one fork, and returns its cost. */
    private double sample(Side side, String method, TimeSamples samples) {
        long nanos = Math.max(LEAST_NANOS, MEASUREMENTS * measurement.toNanos());
        try (Fork fork = warm(side, FLAGS, TimeSamples.settings())) {
            long spent = 0;
            double cost = Double.POSITIVE_INFINITY;
            // Only a single shot needs more than one round. Its recordings are slow to save, so the clock ends it too.
            for (long begun = System.nanoTime(); spent < nanos && System.nanoTime() - begun < nanos; ) {
                Path file = sandbox.newFolder().resolve("time.jfr");
                Fork.Reading reading =
                        fork.record(nanos, false, TimeSamples.settings(), file).get(part(side.job, method));
                cost = Math.min(cost, reading.cost());
                long length = side.job.isSingleShot() ? (long) reading.cost() : Math.max(nanos, (long) reading.cost());
                samples.add(file, method, length * threads(side.job, method));
                spent += length;
            }
            fork.iterate(IterationType.MEASUREMENT, 1, true);
            return cost;
        }
    }

    private static int part(Job job, String method) {
        return job.listing().methods().indexOf(method) + 1;
    }

    private static double threads(Job job, String method) {
        return job.identity().threads()
                / (method.isEmpty() ? 1.0 : job.listing().methods().size());
    }

    /**
     * Without thread-local buffers every object is an event, where a sample at each buffer's end may miss a site for ever. The serial
     * and the parallel collector can allocate without either, so G1 takes the place of a default.
     */
    private AllocationSites allocations(Side side, String method) {
        List<String> flags = new ArrayList<>(FLAGS);
        flags.add("-XX:-UseTLAB");
        if (side.launcher.setting(side.job).flags().stream().noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"))) {
            flags.add("-XX:+UseG1GC");
        }
        Path file = sandbox.newFolder().resolve("allocation.jfr");
        // Java 8 loses a thread's events far more often if the thread has written to the first recording.
        try (Fork fork = warm(side, flags, Map.of())) {
            Fork.Reading reading = fork.record(ALLOCATION_NANOS, true, AllocationSites.SETTINGS, file)
                    .get(part(side.job, method));
            return new AllocationSites(file, method, reading.operations(), reading.bytes());
        }
    }

    private Fork warm(Side side, List<String> flags, Map<String, String> firstRecording) {
        long nanos = Math.max(LEAST_NANOS, warmup.toNanos());
        Fork fork = side.launcher.fork(
                side.job,
                flags,
                patience.plus(measurement.multipliedBy(MEASUREMENTS)).plusNanos(2 * LEAST_NANOS));
        try {
            fork.awaitStart();
            // The first recording rewrites classes of the JDK, and with them goes compiled code.
            fork.record(1, false, firstRecording, sandbox.newFolder().resolve("first.jfr"));
            for (long begun = System.nanoTime(); System.nanoTime() - begun < nanos; ) {
                fork.iterate(IterationType.WARMUP, nanos / WARMUP_TURNS, false);
            }
            return fork;
        } catch (RuntimeException e) {
            fork.close();
            throw e;
        }
    }
}
