package dev.layerbench.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.layerbench.core.internal.linear.Vectors;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.PlaneField;
import dev.layerbench.core.problem.PlaneNonlinearity;
import dev.layerbench.core.problem.PlaneProblem;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.problem.SideCondition;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaneSolverTest {
    private static PlaneProblem.Builder flow(double eps, double inX, double inY) {
        return PlaneProblem.builder()
                .diffusion(eps)
                .set(PlaneTerm.CONVECTION_X, PlaneField.constant(-inX))
                .set(PlaneTerm.CONVECTION_Y, PlaneField.constant(-inY))
                .set(PlaneTerm.REACTION, PlaneField.of((x, y) -> 1 + x * y))
                .set(PlaneTerm.SOURCE, PlaneField.constant(-1));
    }

    private static double[] values(PlaneMarch march) {
        int nodes = march.meshX().cells() + 1;
        return IntStream.range(0, nodes * nodes)
                .mapToDouble(index -> march.value(index % nodes, index / nodes))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 16, 20, 36, 132})
    void bothKernelsGiveTheSameBits(int cells) {
        Function<Kernel, double[]> on =
                kernel -> values(new PlaneSolver(flow(1e-6, 2, -1).build(), Method.GENERAL, kernel).solve(cells, 0));

        assertThat(on.apply(Kernel.VECTOR)).containsExactly(on.apply(Kernel.SCALAR));
        assertThat(Vectors.largest(on.apply(Kernel.SCALAR))).isGreaterThan(0.1);
    }

    /** The product of two layers solves the equation, at any of the four corners. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theBuiltInMeshResolvesLayersThinnerThanDoublesAtEachCorner(int corner) {
        double eps = 1e-20;
        int right = corner % 2;
        int top = corner / 2;
        PlaneField exact = PlaneField.steady(
                (x, dx, y, dy, t) -> Math.exp(-(Math.abs((x - right) + dx) + Math.abs((y - top) + dy)) / eps));
        PlaneProblem problem = flow(eps, 2 * right - 1, 2 * top - 1)
                .set(PlaneTerm.REACTION, PlaneField.ZERO)
                .set(PlaneTerm.SOURCE, PlaneField.ZERO)
                .set(PlaneTerm.EXACT, exact)
                .build();
        IntToDoubleFunction error = cells -> {
            PlaneMarch march = new PlaneSolver(problem).solve(cells, 0);
            Mesh x = march.meshX();
            Mesh y = march.meshY();
            return IntStream.range(0, cells * cells)
                    .mapToDouble(n -> Math.abs(march.value(n % cells, n / cells)
                            - exact.at(
                                    x.anchor(n % cells),
                                    x.offset(n % cells),
                                    y.anchor(n / cells),
                                    y.offset(n / cells),
                                    0)))
                    .max()
                    .orElseThrow();
        };

        assertThat(error.applyAsDouble(64) / error.applyAsDouble(128)).isCloseTo(2, within(0.15));
    }

    @Test
    void aFlowAlongASideMakesALayerOfTheRootOfEps() {
        DoubleUnaryOperator firstCell = eps -> new PlaneSolver(
                        flow(eps, 1, 0).set(PlaneTerm.REACTION, PlaneField.ZERO).build())
                .march(32, 0)
                .meshY()
                .step(0);

        assertThat(firstCell.applyAsDouble(1e-8) / firstCell.applyAsDouble(1e-12))
                .isCloseTo(100, within(1.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"CRANK_NICOLSON", "BDF2", "FRACTIONAL_STEP"})
    void aStepAllocatesNothing(TimeScheme time) {
        PlaneProblem.Builder builder = flow(1e-4, 1, 2).endTime(1);
        if (time == TimeScheme.BDF2) {
            builder.nonlinearity(PlaneNonlinearity.of(u -> u * u * u, u -> 3 * u * u))
                    .set(Side.TOP, SideCondition.neumann(PlaneField.ZERO));
        }
        PlaneMarch march =
                new PlaneSolver(builder.build(), Method.GENERAL.withTime(time), Kernel.SCALAR).march(32, 400);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        while (march.level() < march.steps()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            march.step();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }

    @Test
    void aMarchTakesWhatItSaysAndAtMost250BytesAnUnknown() {
        PlaneSolver solver = new PlaneSolver(
                flow(1e-4, 1, 2)
                        .endTime(1)
                        .nonlinearity(PlaneNonlinearity.of(u -> u, u -> 1))
                        .build(),
                Method.GENERAL.withTime(TimeScheme.BDF2),
                Kernel.SCALAR);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        solver.march(512, 4);
        long taken = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(solver.bytes(512)).isBetween(taken, 250L * 512 * 512);
    }

    @Test
    void aSolutionThatRestsOnWeightsBelowRoundingGivesNoNumber() {
        PlaneProblem spreading = PlaneProblem.builder()
                .diffusion(1e-6)
                .set(PlaneTerm.CONVECTION_X, PlaneField.of((x, y) -> 0.5 - x))
                .set(PlaneTerm.CONVECTION_Y, PlaneField.of((x, y) -> 0.5 - y))
                .set(PlaneTerm.EXACT, PlaneField.constant(1))
                .build();

        assertThatThrownBy(() -> new PlaneSolver(spreading).solve(64, 0))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageMatching(".*(ill-conditioned|singular).*");
    }

    @Test
    void refusesWhatItCannotDoBeforeTheWork() {
        PlaneProblem problem = flow(1e-4, 1, 1).build();

        assertThatThrownBy(() -> new PlaneSolver(problem).march(1 << 15, 0)).hasMessageContaining("from 2 to 16384");
        assertThatThrownBy(() -> new PlaneSolver(problem).march(1 << 14, 0))
                .hasMessageContaining("too much for a heap");
        assertThatThrownBy(() -> new PlaneSolver(problem, Method.GENERAL.withSpace(SpaceScheme.CENTRAL), Kernel.AUTO)
                        .march(16, 0))
                .hasMessageContaining("sparse direct solver");
        assertThatThrownBy(() -> new Solver(Problem.of(problem))).hasMessageContaining("PlaneSolver");
    }
}
