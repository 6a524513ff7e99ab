package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Marcher;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The march on the problems that suit it least. One operation is one step. */
public class StressBenchmark extends Defaults {
    /** With eps = mu = 1 every node of a block feels both its ends, so no weight can be skipped. */
    public static class Coupled extends MarchBenchmark.Run {
        @Override
        Problem problem() {
            return Workloads.example(1, 1).build();
        }
    }

    /** A solution that starts at 1e-250 and falls by e^-400: most of its march would be spent in subnormal numbers. */
    public static class Decaying extends Defaults {
        @Param({"1024", "4096", "16384"})
        public int n;

        @Param({"VECTOR", "SCALAR"})
        public Kernel solver;

        private Marcher march;

        @Setup
        public void setUp() {
            Problem problem = Problem.builder()
                    .endTime(1)
                    .diffusion(1e-8)
                    .reaction(Field.constant(400))
                    .initial(Field.ofX(x -> 1e-250 * Math.sin(Math.PI * x)))
                    .build();
            March decay = new Solver(problem, Method.GENERAL, solver).march(n, n);
            decay.run();
            if (decay.value(n / 2) != 0) {
                throw new IllegalStateException("the solution should have decayed to zero, not " + decay.value(n / 2));
            }
            march = Marcher.of(decay);
        }
    }

    @Benchmark
    public void coupled(Coupled run) {
        run.step();
    }

    @Benchmark
    public void decaying(Decaying run) {
        run.march.step();
    }
}
