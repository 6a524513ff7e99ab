package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Marcher;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The product's march with a known amount of extra work, for calibrating the gate. */
public class CalibrationBenchmark extends Defaults {
    /** The system property that gives the extra steps for each hundred. */
    public static final String EXTRA_PERCENT = "layerbench.calibration.extra";

    private Marcher march;
    private int steps;

    @Setup
    public void setUp() {
        steps = 100 + Integer.getInteger(EXTRA_PERCENT, 0);
        march = Contender.VECTOR.checkedMarch(
                Workloads.example(Workloads.EPS, Workloads.MU).build(), 4096);
    }

    @Benchmark
    public void steps() {
        for (int step = 0; step < steps; step++) {
            march.step();
        }
    }
}
