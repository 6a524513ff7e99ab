package dev.layerbench.benchmarks.jmh;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.reference.ReferenceSolution;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One whole solve by the reference solver, of a problem with an outflow layer, from its parsed file. Its many
 * small loops take some three seconds to be compiled. */
@Warmup(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ReferenceBenchmark extends Defaults {
    private static final String OUTFLOW = """
            equation = "u_t - eps*u_xx + (2 - x^2)*u_x + x*u = 10*t^2*exp(-t)*x*(1 - x)"
            T = 2
            left = 0
            right = 0
            initial = 0
            """;

    private static final double TOLERANCE = 1e-8;

    /** The march with extrapolation comes about this near on the sizes below. */
    private static final double MARCH_ERROR = 2e-5;

    /** u(0.5, T) and u(1 - eps, T) by eps, from a separate spectral solver. */
    private static final Map<Double, List<Double>> KNOWN =
            Map.of(1e-4, List.of(0.229977907052, 0.258579031087), 1e-12, List.of(0.229944625352, 0.258509347336));

    @Param({"1e-2", "1e-4", "1e-6", "1e-12"})
    public double eps;

    private ProblemFamily family;

    @Setup
    public void setUp() {
        family = Problems.parse("outflow", OUTFLOW);
        ReferenceSolution solution = solve();
        List<Double> known = KNOWN.get(eps);
        if (known != null) {
            require(known.get(0), solution.at(0.5, 0, 2), TOLERANCE * solution.size());
            require(known.get(1), solution.at(1, -eps, 2), TOLERANCE * solution.size());
            return;
        }
        March march =
                new Solver(family.at(eps, 1), Method.GENERAL.withRichardson(true), Kernel.SCALAR).solve(2048, 512);
        for (int node = 0; node <= march.mesh().cells(); node += 64) {
            require(
                    march.value(node),
                    solution.at(march.mesh().anchor(node), march.mesh().offset(node), 2),
                    MARCH_ERROR);
        }
    }

    private static void require(double expected, double actual, double tolerance) {
        if (!(Math.abs(actual - expected) <= tolerance)) {
            throw new IllegalStateException("wrong answer: " + actual + " instead of " + expected);
        }
    }

    @Benchmark
    public ReferenceSolution solve() {
        return new ReferenceSolver(family.at(eps, 1), Insight.into(family).landmarks(eps, 1)).solve(TOLERANCE);
    }
}
