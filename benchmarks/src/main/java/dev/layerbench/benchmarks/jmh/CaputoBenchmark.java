package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Solver;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Study;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The L1 scheme on graded steps. One operation is a whole march, because a plain step costs more the later it comes. */
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 1, time = 2)
public class CaputoBenchmark extends Defaults {
    /** How the steps that are done are summed. */
    public enum Sum {
        FAST,
        PLAIN
    }

    private static final double EPS = 1e-4;
    private static final int CHECKED_STEPS = 1024;

    @Param("256")
    public int n;

    @Param("16384")
    public int m;

    @Param
    public Sum history;

    private March march;

    @Setup
    public void setUp() {
        Solver fast = new Instances(Study.of(Problems.builtIn("caputo-graded")).withGrid(Grid.of(EPS, 1)))
                .solvers()
                .get(0);
        Solver plain = fast.withPlainHistory();
        Contender.requireAgreement(
                Marcher.of(plain.solve(n, CHECKED_STEPS)).values(),
                Marcher.of(fast.solve(n, CHECKED_STEPS)).values());
        march = (history == Sum.FAST ? fast : plain).march(n, m);
    }

    /** The peer is the sum as it is written. */
    @Benchmark
    public void solve() {
        march.reset();
        march.run();
    }
}
