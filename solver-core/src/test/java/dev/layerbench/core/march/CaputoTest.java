package dev.layerbench.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.Fixtures;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaputoTest {
    private static Problem.Builder subdiffusion(double order) {
        return Problem.builder()
                .endTime(3)
                .diffusion(1e-2)
                .capacity(Field.ZERO)
                .plus(Argument.caputo("u", order), Field.constant(-1));
    }

    private static Solver solver(Problem problem, TimeMesh times) {
        return new Solver(problem, Method.GENERAL.withMesh(MeshKind.UNIFORM).withTime(TimeScheme.L1), Kernel.SCALAR)
                .withTimeMesh(times);
    }

    private static void assertFastAgreesWithPlain(double order, TimeMesh times) {
        Solver fast = solver(
                subdiffusion(order)
                        .initial(Field.ofX(x -> Math.sin(Math.PI * x)))
                        .source(Field.of((x, t) -> x * Math.cos(9 * t)))
                        .build(),
                times);

        assertThat(Fixtures.values(fast.solve(16, 1500)))
                .containsExactly(Fixtures.values(fast.withPlainHistory().solve(16, 1500)), within(1e-11))
                .isNotEqualTo(Fixtures.values(fast.withPlainHistory().solve(16, 1500)));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 1", "0.1, 19", "0.25, 7", "0.5, 1", "0.5, 0.3", "0.9, 2", "0.999, 1"})
    void theFastSumAgreesWithThePlainOne(double order, double grading) {
        assertFastAgreesWithPlain(order, TimeMesh.graded(grading));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theyAlsoAgreeWhereStepsGrowAndShrinkAtRandom(int seed) {
        assertFastAgreesWithPlain(0.3 * seed, (problem, steps) -> {
            Random random = new Random(seed);
            double[] times = new double[steps + 1];
            for (int level = 1; level <= steps; level++) {
                times[level] = times[level - 1] + Math.pow(10, -6 * random.nextDouble());
            }
            return Arrays.stream(times)
                    .map(t -> t / times[steps] * problem.endTime())
                    .toArray();
        });
    }

    /** The derivative of order 1/2 of t is {@code 2 sqrt(t/pi)}. The first step is 1e-30 or shorter. */
    @ParameterizedTest
    @ValueSource(ints = {32, 2048})
    void aSolutionThatIsLinearInTimeIsExactOnAnySteps(int steps) {
        Problem problem = subdiffusion(0.5)
                .source(Field.ofT(t -> -2 * Math.sqrt(t / Math.PI)))
                .left(t -> t)
                .right(t -> t)
                .exact(Field.ofT(t -> t))
                .build();

        assertThat(MaxError.againstExact(solver(problem, TimeMesh.graded(20)).march(8, steps)))
                .isLessThan(1e-11);
    }
}
