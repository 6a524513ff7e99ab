package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.core.problem.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The whole time march with M = N, again and again. One operation is one step. */
public class MarchBenchmark extends Defaults {
    /** A march whose answer has been checked. */
    public abstract static class Run extends Defaults {
        @Param({"1024", "4096", "16384"})
        public int n;

        @Param
        public Contender solver;

        private Marcher march;

        abstract Problem problem();

        @Setup
        public void setUp() {
            march = solver.checkedMarch(problem(), n);
        }

        final void step() {
            march.step();
        }
    }

    /** The paper's second example. */
    public static class Constant extends Run {
        @Override
        Problem problem() {
            return Workloads.example(Workloads.EPS, Workloads.MU).build();
        }
    }

    /** The same with coefficients that change in time. */
    public static class Moving extends Run {
        @Override
        Problem problem() {
            return Workloads.moving(Workloads.EPS, Workloads.MU).build();
        }
    }

    /** Factors once. The peer is {@code dgttrs}. */
    @Benchmark
    public void constant(Constant run) {
        run.step();
    }

    /** Samples, assembles and factors at every step. The peer is {@code dgtsv}. */
    @Benchmark
    public void moving(Moving run) {
        run.step();
    }
}
