package dev.layerbench.core.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.march.March;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceSolverTest {
    @ParameterizedTest
    @CsvSource({"2, 0.6060606060606061", "5, 0.6065306597138731", "6, 0.6065306597126328"})
    void theModesDiagonaliseTheRadauRule(int stages, double padeValue) {
        RadauRule rule = new RadauRule(stages);
        // One step of u' = -u/2, through the modes, is the rule's Pade approximant to exp(-1/2).
        double end = 0;
        for (int part = 0; part < 2 * rule.modes; part += 2) {
            double re = rule.z[part] + 0.5;
            double im = rule.z[part + 1];
            double norm = re * re + im * im;
            int row = (stages - 1) * 2 * rule.modes + part;
            end += rule.toStages[row] * (rule.fromStart[part] * re + rule.fromStart[part + 1] * im) / norm
                    + rule.toStages[row + 1] * (rule.fromStart[part + 1] * re - rule.fromStart[part] * im) / norm;
        }
        assertThat(end).isCloseTo(padeValue, within(2e-13));
    }

    private static Problem.Builder outflow(double eps) {
        Field layer = Field.anchored((anchor, offset) -> Math.exp(((anchor - 1) + offset) / eps));
        Field shape = Field.ofX(x -> x).plus(layer);
        return Problem.builder()
                .endTime(1)
                .diffusion(eps)
                .convection(Field.constant(-1))
                .source(shape.times(t -> -Math.cos(t)).plus(Field.ofT(t -> -Math.sin(t))))
                .exact(shape.times(Math::sin));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-5, 1e-16, 1e-60})
    void givesTheSolutionAnywhereAtTheSameCost(double eps) {
        Problem problem = outflow(eps).build();
        ReferenceSolution solution = new ReferenceSolver(problem).solve(1e-10);
        Random random = new Random(1);
        for (int point = 0; point < 500; point++) {
            double offset = -Math.min(1, point % 2 == 0 ? 40 * eps : 1) * random.nextDouble();
            double t = random.nextDouble();
            assertThat(solution.at(1, offset, t))
                    .isCloseTo(problem.field(Term.EXACT, 0).at(1, offset, t), within(1e-10 * solution.size()));
        }
        assertThat(solution.elements() * solution.times().length).isLessThan(300);
        assertThatThrownBy(() -> solution.at(1, 1e-300, 0)).hasMessageContaining("outside the domain");
        assertThatThrownBy(() -> solution.at(1, 0, 1.5)).hasMessageContaining("from 0 to 1");
    }

    @ParameterizedTest
    @CsvSource({"64, 3", "4100, 7", "512, 2000"})
    void measuresAMarchAsTheExactSolutionDoes(int cells, int steps) {
        Problem problem = outflow(1e-12).build();
        March march = new Solver(problem).march(cells, steps);
        assertThat(MaxError.against(march, new ReferenceSolver(problem).solve(1e-10)))
                .isCloseTo(MaxError.againstExact(march), within(1e-9));
    }

    @Test
    void aLandmarkBringsASpikeIntoView() {
        Problem problem = Problem.builder()
                .diffusion(1e-9)
                .convection(Field.constant(-1))
                .source(Field.anchored((anchor, offset) ->
                        -1e9 * Math.exp(-Math.pow(1e9 * ((anchor - 0.3) + offset), 2))))
                .build();
        assertThat(new ReferenceSolver(problem, Landmarks.at(0.3)).solve(1e-9).at(0.5, 0, 0))
                .isCloseTo(Math.sqrt(Math.PI), within(2e-9));
    }

    @Test
    void solveNeverReturnsLessThanWasAskedFor() {
        ReferenceSolver resonant = new ReferenceSolver(Problem.builder()
                .diffusion(1)
                .reaction(Field.constant(-Math.PI * Math.PI))
                .build());
        assertThatThrownBy(() -> resonant.solve(1e-6))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContainingAll("ill-conditioned", "singular");
        assertThat(resonant.attempt(1e-6).at(0.5, 0, 0)).isNaN();
        assertThatThrownBy(() -> resonant.solve(1e-13)).hasMessageContaining("from 1e-12 to 0.01");
    }
}
