package dev.layerbench.verification.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.internal.multigrid.DirectSolver;
import dev.layerbench.core.internal.multigrid.Multigrid;
import dev.layerbench.core.internal.multigrid.PlaneMatrix;
import dev.layerbench.core.internal.multigrid.PlaneSystem;
import dev.layerbench.core.internal.plane.FivePointRows;
import dev.layerbench.core.internal.plane.Nodes;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlaneSolversTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    /** A Shishkin mesh with a layer at each end. */
    private static Nodes nodes(int cells, double width) {
        int fine = Math.max(1, cells / 4);
        return new Nodes(
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> node < cells - fine ? 0 : 1)
                        .toArray(),
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(node -> node >= cells - fine
                                ? -width * (cells - node) / fine
                                : node <= fine
                                        ? width * node / fine
                                        : width + (1 - 2 * width) * (node - fine) / (cells - 2 * fine))
                        .toArray());
    }

    private static PlaneField wave(Random random, double mean, double height) {
        double a = 6 * random.nextDouble();
        double b = 6 * random.nextDouble();
        return PlaneField.of((x, y) -> mean + height * Math.sin(a * x + b * y * (1 + x)));
    }

    /** The flow may turn, close on itself or vanish, and the sizes are awkward. */
    private static PlaneMatrix matrix(int seed) {
        Random random = new Random(7919L * seed);
        double eps = Math.pow(10, -random.nextInt(17));
        double flow = seed % 3 == 0 ? 0 : 2;
        int cells = 3 + random.nextInt(70);
        PlaneProblem problem = PlaneProblem.builder()
                .set(PlaneTerm.DIFFUSION_X, wave(random, eps, eps / 2))
                .set(PlaneTerm.DIFFUSION_Y, wave(random, eps, eps / 2))
                .set(PlaneTerm.CONVECTION_X, wave(random, flow * random.nextGaussian(), flow))
                .set(PlaneTerm.CONVECTION_Y, wave(random, flow * random.nextGaussian(), flow))
                .set(PlaneTerm.REACTION, wave(random, 1, 0.9))
                .set(PlaneTerm.SOURCE, wave(random, 0, Math.pow(10, 40 * random.nextGaussian())))
                .build();
        double width = Math.min(0.25, (flow == 0 ? Math.sqrt(eps) : eps) * Math.log(cells));
        return FivePointRows.steady(
                problem,
                seed % 2 == 0 ? SpaceScheme.UPWIND : SpaceScheme.HYBRID,
                nodes(cells, width),
                nodes(cells, width));
    }

    private static double[] solved(PlaneSystem solver, PlaneMatrix matrix) {
        double[][] values = matrix.newValues();
        assertThat(solver.factor()).isTrue();
        assertThat(solver.solve(values, 1e-12, 0)).isTrue();
        return Stream.of(values).flatMapToDouble(Arrays::stream).toArray();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void multigridGivesWhatTheDirectSolverDoesInFewCycles(int seed) {
        PlaneMatrix matrix = matrix(seed);
        Multigrid multigrid = new Multigrid(matrix, false);
        double[] expected = solved(new DirectSolver(matrix), matrix);
        double size = Vectors.largest(expected);

        assertThat(size).isPositive();
        assertThat(solved(multigrid, matrix)).containsExactly(expected, within(5e-12 * size));
        assertThat(multigrid.cycles()).isLessThanOrEqualTo(22);
    }
}
