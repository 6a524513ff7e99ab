package dev.layerbench.core.tridiagonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TridiagonalSolverTest {
    static Stream<Arguments> sizes() {
        return Stream.of(Kernel.VECTOR, Kernel.SCALAR)
                .flatMap(kernel -> IntStream.of(
                                0, 1, 2, 3, 5, 10, 50, 63, 64, 65, 79, 80, 1000, 1023, 1024, 1025, 1041, 4097)
                        .mapToObj(n -> Arguments.of(kernel, n)));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void agreesWithThomasOnRowsOfAnyScale(Kernel kernel, int n) {
        Random random = new Random(n);
        double[] lower = new double[n];
        double[] diagonal = new double[n];
        double[] upper = new double[n];
        double[] b = new double[n];
        for (int i = 0; i < n; i++) {
            double scale = Math.pow(10, random.nextInt(60) - 30) * (random.nextBoolean() ? 1 : -1);
            lower[i] = scale * random.nextGaussian();
            upper[i] = scale * random.nextGaussian();
            diagonal[i] = Math.signum(scale) * (Math.abs(lower[i]) + Math.abs(upper[i])) + 0.01 * scale;
            b[i] = scale * random.nextGaussian();
        }
        double[][] before = {lower.clone(), diagonal.clone(), upper.clone()};
        TridiagonalSolver solver = new TridiagonalSolver(n, kernel);
        solver.factor(lower, diagonal, upper);
        Consumer<double[]> once = x -> solver.solveOnce(lower, diagonal, upper, x);
        for (Consumer<double[]> way : List.<Consumer<double[]>>of(solver::solve, once, solver::solve)) {
            double[] x = b.clone();
            way.accept(x);
            assertThat(x)
                    .containsExactly(
                            Fixtures.thomas(lower, diagonal, upper, b),
                            within(1e-12 * Arrays.stream(x).map(Math::abs).max().orElse(0)));
            for (int i = 0; i < n; i++) {
                double[] terms = {
                    i > 0 ? lower[i] * x[i - 1] : 0, diagonal[i] * x[i], i < n - 1 ? upper[i] * x[i + 1] : 0, -b[i]
                };
                assertThat(Math.abs(Arrays.stream(terms).sum()))
                        .isLessThan(1e-12 * Arrays.stream(terms).map(Math::abs).sum());
            }
        }
        assertThat(new double[][] {lower, diagonal, upper}).isDeepEqualTo(before);
        assertThat(solver.kernel()).isEqualTo(kernel);
    }

    @ParameterizedTest
    @EnumSource(names = {"VECTOR", "SCALAR"})
    void carriesACouplingThatNeverDecays(Kernel kernel) {
        int n = 5000;
        TridiagonalSolver solver = new TridiagonalSolver(n, kernel);
        solver.factor(filled(n, -1), filled(n, 2), filled(n, -1));
        double[] x = new double[n];
        x[n - 1] = n + 1;
        solver.solve(x);
        assertThat(x)
                .containsExactly(IntStream.rangeClosed(1, n).asDoubleStream().toArray(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 37, 77, 299, 300, 301, 511, 599})
    void namesTheRowAtFault(int row) {
        for (double bad : new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}) {
            TridiagonalSolver solver = new TridiagonalSolver(600);
            double[] diagonal = filled(600, 1);
            diagonal[row] = bad;
            assertThatThrownBy(() -> solver.factor(new double[600], diagonal, new double[600]))
                    .hasMessageContaining("row " + row + " ");
            assertThatThrownBy(() -> solver.solve(new double[600])).isInstanceOf(IllegalStateException.class);
            double[] b = filled(600, 1);
            assertThatThrownBy(() -> solver.solveOnce(new double[600], diagonal, new double[600], b))
                    .hasMessageContaining("row " + row + " ");
            assertThat(b).containsOnly(1);
        }
    }

    @Test
    void refusesANaNAndStaysUsable() {
        TridiagonalSolver solver = new TridiagonalSolver(600);
        solver.factor(new double[600], filled(600, 2), new double[600]);
        double[] b = filled(600, 1);
        b[333] = Double.NaN;
        assertThatThrownBy(() -> solver.solve(b)).hasMessageContaining("b[333]");
        assertThatThrownBy(() -> solver.solveOnce(new double[600], filled(600, 4), new double[600], b))
                .hasMessageContaining("b[333]");
        b[333] = 1;
        solver.solve(b);
        assertThat(b).containsOnly(0.5);
        assertThatThrownBy(() -> solver.solve(new double[3])).hasMessage("b has 3 entries; it must have 600");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 128})
    void ignoresTheEntriesOutsideTheMatrix(int n) {
        double[] lower = filled(n, -1);
        double[] upper = filled(n, -1);
        double[] expected = Fixtures.thomas(lower, filled(n, 3), upper, filled(n, 1));
        lower[0] = Double.NaN;
        upper[n - 1] = Double.NaN;
        TridiagonalSolver solver = new TridiagonalSolver(n);
        double[] x = filled(n, 1);
        solver.solveOnce(lower, filled(n, 3), upper, x);
        assertThat(x).containsExactly(expected, within(1e-15));
        x = filled(n, 1);
        solver.factor(lower, filled(n, 3), upper);
        solver.solve(x);
        assertThat(x).containsExactly(expected, within(1e-15));
    }

    private static double[] filled(int n, double value) {
        return DoubleStream.generate(() -> value).limit(n).toArray();
    }
}
