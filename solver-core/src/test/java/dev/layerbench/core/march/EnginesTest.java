package dev.layerbench.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.Fixtures;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two engines against each other, and the pivoting one where it alone applies. */
public class EnginesTest {
    /** Upwind, but said to change with time, which sends it to the engine that pivots. */
    private static final Row PIVOTED = new Row() {
        @Override
        public void write(Node node, Terms terms) {
            SpaceScheme.UPWIND.row().write(node, terms);
        }

        @Override
        public boolean dependsOnTime() {
            return true;
        }
    };

    public static Solver pivoted(Solver solver) {
        return solver.withRow(PIVOTED);
    }

    private static March steady(Problem.Builder problem, int cells) {
        return new Solver(problem.build(), Method.GENERAL, Kernel.SCALAR).solve(cells, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void bothGiveTheSameValues(int seed) {
        Random random = new Random(seed);
        Problem problem = (seed % 3 == 0
                        ? Fixtures.everything()
                        : Fixtures.example2(
                                Math.pow(10, -16 * random.nextDouble()), Math.pow(10, -8 * random.nextDouble())))
                .build();
        Method method = Method.GENERAL.withRichardson(random.nextBoolean()).withTime(TimeScheme.values()[seed % 2]);
        Solver solver = new Solver(problem, method, seed % 4 == 0 ? Kernel.VECTOR : Kernel.SCALAR);
        int cells = 24 * (1 + random.nextInt(60));
        double[] tiled = Fixtures.values(solver.solve(cells, 9));
        assertThat(Fixtures.values(pivoted(solver).solve(cells, 9))).containsExactly(tiled, within(1e-11));
        assertThat(Arrays.stream(tiled).map(Math::abs).max().orElseThrow()).isGreaterThan(0.01);
    }

    /** With these, elimination without pivoting meets an exact zero in its first, second or third row. */
    @ParameterizedTest
    @ValueSource(doubles = {2, 1, 0.5857864376269049, 0.013})
    void aNegativeReactionSolvesItsOwnRows(double stepSquaredTimesB) {
        int cells = 116;
        Problem problem = Problem.builder()
                .domain(0, cells + 0.0)
                .diffusion(1)
                .convection(Field.ofX(x -> x > 50 ? 0.1 : 0))
                .reaction(Field.constant(-stepSquaredTimesB))
                .source(Field.ofX(Math::sin))
                .left(t -> 1)
                .build();
        double[] u = Fixtures.values(
                new Solver(problem, Method.GENERAL.withMesh(MeshKind.UNIFORM), Kernel.SCALAR).solve(cells, 1));
        assertThat(u[0]).isEqualTo(1);
        for (int i = 1; i < cells; i++) {
            double convection = (i > 50 ? 0.1 : 0) * (u[i + 1] - u[i]);
            assertThat(u[i - 1] - 2 * u[i] + u[i + 1] + convection + stepSquaredTimesB * u[i])
                    .isCloseTo(Math.sin(i), within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-8, 1e-16})
    void theTextbooksFirstExampleConverges(double eps) {
        Problem.Builder problem = Problem.builder()
                .diffusion(eps)
                .convection(Field.constant(1 + eps))
                .reaction(Field.constant(-1))
                .exact(Field.ofX(x -> Math.exp(-x) - Math.exp(-x / eps)));
        double coarse = MaxError.againstExact(steady(problem, 1024));
        assertThat(coarse).isLessThan(3e-3);
        assertThat(coarse / MaxError.againstExact(steady(problem, 2048))).isCloseTo(2, within(0.05));
    }

    @Test
    void aSingularMatrixIsRefused() {
        double eigenvalue = 4 * 64 * 64 * Math.pow(Math.sin(Math.PI / 64), 2);
        Problem problem = Problem.builder()
                .diffusion(1)
                .reaction(Field.constant(-eigenvalue))
                .right(t -> 1)
                .build();
        assertThatThrownBy(() ->
                        new Solver(problem, Method.GENERAL.withMesh(MeshKind.UNIFORM), Kernel.SCALAR).solve(64, 1))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("singular");
    }

    @Test
    void whereTheFlowDivergesTheValueIsRightOrRefused() {
        List<String> outcomes = new ArrayList<>();
        for (double eps = 0.02; eps > 1e-4; eps /= 1.2) {
            Problem.Builder repulsive = Problem.builder()
                    .domain(-1, 1)
                    .diffusion(eps)
                    .convection(Field.ofX(x -> -x))
                    .left(t -> 1)
                    .right(t -> 2);
            try {
                assertThat(steady(repulsive, 16384).value(8192)).isCloseTo(1.5, within(1e-8));
                outcomes.add("right");
            } catch (ArithmeticException refusal) {
                assertThat(refusal).hasMessageContaining("flow diverges");
                assertThat(eps).isLessThan(8e-4);
                outcomes.add("refused");
            }
        }
        assertThat(outcomes).contains("right", "refused");
    }
}
