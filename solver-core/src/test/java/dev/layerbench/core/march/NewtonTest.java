package dev.layerbench.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.Fixtures;
import dev.layerbench.core.internal.field.Delay;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Condition;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.reference.ReferenceSolver;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewtonTest {
    /** Bratu's problem, {@code u'' + lambda exp(u) = 0}, has two solutions below lambda = 3.51 and none above. */
    private static Problem.Builder bratu(double lambda) {
        Nonlinearity.Formula growth = (x, t, u, slope, delayed) -> lambda * Math.exp(u);
        return Problem.builder()
                .diffusion(1)
                .nonlinearity(Nonlinearity.of(growth, growth, (x, t, u, slope, delayed) -> 0));
    }

    @Test
    void theGuessChoosesTheBranchForTheMarchAndTheReferenceAlike() {
        // The middle value is 2 ln cosh(theta / 4), where theta = sqrt(2) cosh(theta / 4).
        Map<Problem, Double> middles = Map.of(
                bratu(1).build(),
                0.1405392144,
                bratu(1).guess(Field.ofX(x -> 16 * x * (1 - x))).build(),
                4.0914672462);

        middles.forEach((problem, middle) -> {
            assertThat(new Solver(problem, Method.GENERAL.withMesh(MeshKind.UNIFORM), Kernel.SCALAR)
                            .solve(1024, 1)
                            .value(512))
                    .isCloseTo(middle, within(1e-5));
            assertThat(new ReferenceSolver(problem).solve(1e-10).at(0.5, 0, 0)).isCloseTo(middle, within(1e-9));
        });
    }

    @Test
    void withoutASolutionThereIsNoNumber() {
        Problem problem = bratu(4).build();

        assertThatThrownBy(() -> new Solver(problem).solve(64, 1))
                .hasMessageContaining("Newton's method does not converge")
                .hasMessageContaining("residual");
        assertThat(new ReferenceSolver(problem).attempt(1e-6).at(0.5, 0, 0)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-8, 1e-16})
    void aLayerIsNotLeftStuckWhereTheFineCellsBegin(double eps) {
        Problem burgers = Problem.builder()
                .diffusion(eps)
                .left(t -> 1)
                .nonlinearity(Nonlinearity.of(
                        (x, t, u, slope, delayed) -> -u * slope,
                        (x, t, u, slope, delayed) -> -slope,
                        (x, t, u, slope, delayed) -> -u))
                .build();
        Field truth = Field.anchored((anchor, offset) -> Math.tanh(((1 - anchor) - offset) / (2 * eps)));

        assertThat(MaxError.against(new Solver(burgers).march(1024, 1), truth)).isLessThan(5e-3);
    }

    @ParameterizedTest
    @EnumSource
    void aLinearTermGivesTheSameThroughNewtonsMethod(SpaceScheme space) {
        Supplier<Problem.Builder> shared = () -> Problem.builder()
                .endTime(1)
                .breaks(0.4)
                .diffusion(1e-2)
                .source(Field.of((x, t) -> Math.sin(x + t)))
                .left(Condition.robin(1, -0.1, Field.ofT(t -> t)))
                .interfaces(Condition.jump(1, 2, Field.ofT(t -> t)));
        Problem linear = shared.get()
                .convection(Field.ofX(x -> 0.7 - x))
                .reaction(Field.constant(2))
                .build();
        Problem posed = shared.get()
                .nonlinearity(Nonlinearity.of(
                        (x, t, u, slope, delayed) -> (0.7 - x) * slope - 2 * u,
                        (x, t, u, slope, delayed) -> -2,
                        (x, t, u, slope, delayed) -> 0.7 - x))
                .build();
        for (TimeScheme time : TimeScheme.values()) {
            Method method = Method.GENERAL
                    .withMesh(MeshKind.UNIFORM)
                    .withSpace(space)
                    .withTime(time)
                    .withSlopes(1 + time.ordinal() % 2);

            assertThat(Fixtures.values(new Solver(posed, method, Kernel.SCALAR).solve(40, 10)))
                    .containsExactly(
                            Fixtures.values(new Solver(linear, method, Kernel.SCALAR).solve(40, 10)), within(1e-12));
        }
    }

    @Test
    void aDelayKeepsNoMoreThanItsOwnLevels() {
        Problem problem = Problem.builder().diffusion(1).endTime(3).delay(0.5).build();

        assertThat(Delay.keptLevels(problem, 600)).isEqualTo(101);
        assertThatThrownBy(() -> new Solver(problem).march(16, 16)).hasMessageContaining("multiple of 6, such as 18");
    }

    /** Equal steps that are given as a time mesh get no guess, and so too large a first correction to be left unchecked. */
    @ParameterizedTest
    @ValueSource(ints = {64, 4096})
    void aGuessAndFewerIterationsLeaveTheSolutionAsItIsAcrossAKink(int steps) {
        Problem problem = Problem.builder()
                .endTime(1)
                .diffusion(0.01)
                .source(Field.ofT(t -> -Math.cos(6 * t)))
                .nonlinearity(Nonlinearity.of(
                        (x, t, u, slope, delayed) -> -u * slope - 5 * Math.abs(u - 0.05),
                        (x, t, u, slope, delayed) -> -slope - 5 * Math.signum(u - 0.05),
                        (x, t, u, slope, delayed) -> -u))
                .build();
        Solver solver = new Solver(problem, Method.GENERAL.withMesh(MeshKind.UNIFORM), Kernel.SCALAR);
        March guessing = solver.march(64, steps);

        assertThat(MaxError.between(
                        guessing, solver.withTimeMesh(TimeMesh.graded(1)).march(64, steps)))
                .isLessThan(1e-11);
        double last = guessing.value(20);
        guessing.reset();
        guessing.run();
        assertThat(guessing.value(20)).isEqualTo(last);
    }
}
