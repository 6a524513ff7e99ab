package dev.layerbench.benchmarks.jmh;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Builds a march with its mesh. A step allocates nothing, so the bytes of one operation bound the march's memory. */
public class SetupBenchmark extends Defaults {
    @Param({"1024", "16384", "163840"})
    public int n;

    @Param({"false", "true"})
    public boolean moving;

    private Solver solver;

    @Setup
    public void setUp() {
        Problem problem = (moving
                        ? Workloads.moving(Workloads.EPS, Workloads.MU)
                        : Workloads.example(Workloads.EPS, Workloads.MU))
                .build();
        solver = new Solver(problem, Method.PAPER, Kernel.SCALAR);
        Contender.SCALAR.checkedMarch(problem, n);
    }

    @Benchmark
    public March build() {
        return solver.march(n, n);
    }
}
