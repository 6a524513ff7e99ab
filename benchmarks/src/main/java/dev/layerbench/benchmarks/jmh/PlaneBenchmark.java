package dev.layerbench.benchmarks.jmh;

import dev.layerbench.core.internal.memory.Footprint;
import dev.layerbench.core.internal.multigrid.Multigrid;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Multigrid in two dimensions. One operation is one solve from zero with its set-up, to an algebraic error of 1e-8. */
@Warmup(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class PlaneBenchmark extends Defaults {
    private static final double LOOSEST = 64 * PlaneWorkload.ACCURACY;

    @Param("512")
    public int n;

    @Param({"VECTOR", "SCALAR"})
    public Kernel solver;

    @Param({"1e-2", "1e-8", "1e-16"})
    public double eps;

    @Param({"reaction", "convection"})
    public String flow;

    private Multigrid multigrid;
    private double[][] values;
    private double tolerance;

    @Setup
    public void setUp() {
        Footprint.require(2L * (Multigrid.BYTES + 64) * n * n, n);
        PlaneMatrix matrix = PlaneWorkload.named(flow).matrix(eps, n);
        double[][] expected = PlaneWorkload.solution(matrix);
        multigrid = new Multigrid(matrix, solver.resolve(Double.POSITIVE_INFINITY) == Kernel.VECTOR);
        values = matrix.newValues();
        // Like the peer, it gets the fewest cycles that reach the accuracy.
        for (tolerance = LOOSEST; !solve() || !isAccurate(expected); tolerance /= 2) {
            if (tolerance < PlaneWorkload.ACCURACY / 4) {
                throw new IllegalStateException("wrong answer: the error stays above the last correction");
            }
        }
    }

    private boolean isAccurate(double[][] expected) {
        return IntStream.range(0, values.length)
                .allMatch(line -> IntStream.range(0, values.length)
                        .allMatch(i -> Math.abs(values[line][i] - expected[line][i]) <= PlaneWorkload.ACCURACY));
    }

    /** The peer is hypre's SMG, which {@code benchmarks/hypre/compare} times. */
    @Benchmark
    public boolean solve() {
        for (double[] line : values) {
            Arrays.fill(line, 0);
        }
        return multigrid.factor() && multigrid.solve(values, tolerance, 0);
    }
}
