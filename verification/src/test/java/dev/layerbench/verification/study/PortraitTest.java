package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verifier;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortraitTest {
    private static final String LAYER = "equation = '-eps*u_xx + u_x = 0'\nleft = 0\nright = 1";

    private static Study study(String text, double eps) {
        return Study.of(Problems.parse("p", text)).withGrid(Grid.of(eps, 1)).withExtras(Set.of(Extra.PORTRAIT));
    }

    private static double largestAtNodes(Portrait portrait) {
        return IntStream.range(0, portrait.u().size())
                .filter(point -> portrait.node().get(point) != null)
                .mapToDouble(point ->
                        Math.abs(portrait.u().get(point) - portrait.truth().get(point)))
                .max()
                .orElseThrow();
    }

    private static double largestLeap(Portrait portrait) {
        return IntStream.range(1, portrait.u().size())
                .mapToDouble(point ->
                        Math.abs(portrait.truth().get(point) - portrait.truth().get(point - 1)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, 64, 1e-12", "SHISHKIN, 64, 1e-12", "BAKHVALOV, 60000, 1e-30"})
    void showsTheTrueLayerWhetherOrNotTheMeshSeesIt(MeshKind mesh, int cells, double eps) {
        Portrait portrait = study(LAYER, eps)
                .withMesh(mesh)
                .table(List.of(new Rung(cells, 0)))
                .portrait();

        assertThat(portrait.estimator()).isEqualTo(Estimator.REFERENCE);
        assertThat(portrait.u()).hasSizeLessThan(1500);
        assertThat(portrait.node()).startsWith(0).endsWith(cells);
        assertThat(largestLeap(portrait)).isLessThan(0.05);
        assertThat(largestAtNodes(portrait)).isCloseTo(portrait.error(), within(1e-15));
        for (int point = 0; point < portrait.u().size(); point++) {
            double distance =
                    (1 - portrait.anchor().get(point)) - portrait.offset().get(point);
            assertThat(portrait.truth().get(point)).isCloseTo(Math.exp(-distance / eps), within(1e-5));
        }
    }

    @Test
    void showsAShockThatLiesBetweenTwoNodes() {
        Portrait portrait = study(
                        "equation = 'eps*u_xx + (x - 0.3)*u_x = 0'\nexact = 'erf((x - 0.3)/sqrt(2*eps))'", 1e-16)
                .table(List.of(new Rung(64, 0)))
                .portrait();
        assertThat(largestLeap(portrait)).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"four-layers, EXACT", "example-2, REFERENCE", "example-2, DOUBLE_MESH"})
    void isThatOfTheTablesWorstEntry(String name, Estimator estimator) {
        ErrorTable table = Study.of(Problems.builtIn(name))
                .withGrid(new Grid(List.of(1.0, 1e-8), List.of(1e-3)))
                .withEstimator(estimator)
                .withExtras(Set.of(Extra.PORTRAIT))
                .table(List.of(new Rung(64, 8), new Rung(128, 16)));

        assertThat(table.portrait())
                .extracting(Portrait::eps, Portrait::n, Portrait::m, Portrait::estimator)
                .containsExactly(1e-8, 128, 16, estimator);
        assertThat(largestAtNodes(table.portrait())).isCloseTo(table.worst(null).lastError(), withinPercentage(1e-6));
        assertThat(table.seconds()).isEmpty();
    }

    @Test
    void aRefutationShowsOneOfItsWitnesses() {
        Conclusion conclusion = new Verifier(Claim.of("N^-2"))
                .withLadders(List.of(128, 256, 512, 1024, 2048), List.of())
                .verify(study(LAYER, 1e-4))
                .conclusions()
                .get(0);

        assertThat(conclusion.witness().samples())
                .filteredOn(sample -> sample.n() == conclusion.portrait().n())
                .singleElement()
                .satisfies(sample ->
                        assertThat(conclusion.portrait().error()).isCloseTo(sample.error(), withinPercentage(0.5)));
    }

    @Test
    void aSolverThatGivesOnlyItsErrorIsTimedButNotDrawn() {
        OutsideSolver solver = (eps, mu, n, m) -> Answer.error(1.0 / n);
        ErrorTable table = Study.ofSolver(solver)
                .withGrid(Grid.of(0.1, 1))
                .withExtras(Set.of(Extra.values()))
                .table(List.of(new Rung(16, 0)));

        assertThat(table.portrait()).isNull();
        assertThat(table.seconds()).singleElement().matches(Double::isFinite);
    }
}
