package dev.layerbench.benchmarks.jmh;

import dev.layerbench.benchmarks.internal.peer.Bands;
import dev.layerbench.benchmarks.internal.peer.LineSolver;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One diagonally dominant system of {@code n} rows. Each call first copies the right-hand side that it overwrites. */
public class TridiagonalBenchmark extends Defaults {
    @Param({"1024", "4096", "16384"})
    public int n;

    @Param
    public Contender solver;

    private LineSolver line;
    private Bands matrix;
    private double[] rightHandSide;
    private double[] x;

    @Setup
    public void setUp() {
        Random random = new Random(1);
        double[] answer = random.doubles(n, 1, 2).toArray();
        matrix = new Bands(n);
        rightHandSide = new double[n];
        for (int i = 0; i < n; i++) {
            matrix.lower[i] = i > 0 ? -1 - random.nextDouble() : 0;
            matrix.upper[i] = i < n - 1 ? -1 - random.nextDouble() : 0;
            matrix.diagonal[i] = 0.01 - matrix.lower[i] - matrix.upper[i];
            rightHandSide[i] = matrix.lower[i] * answer[Math.max(i - 1, 0)]
                    + matrix.diagonal[i] * answer[i]
                    + matrix.upper[i] * answer[Math.min(i + 1, n - 1)];
        }
        x = new double[n];
        line = solver.lineSolver(n);
        Contender.requireAgreement(answer, factorAndSolve());
        line.factor(matrix);
        Contender.requireAgreement(answer, solve());
    }

    /** The peer is {@code dgttrs}. */
    @Benchmark
    public double[] solve() {
        System.arraycopy(rightHandSide, 0, x, 0, n);
        line.solve(x);
        return x;
    }

    /** The product's {@code solveOnce}, which is the same on both kernels. The peer is {@code dgtsv}. */
    @Benchmark
    public double[] factorAndSolve() {
        System.arraycopy(rightHandSide, 0, x, 0, n);
        line.factorAndSolve(matrix, x);
        return x;
    }
}
