package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.verification.problem.Problems;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private static Study study(String name) {
        return Study.of(Problems.builtIn(name));
    }

    @Test
    void growingErrorsHaveANegativeOrder() {
        ErrorTable table = study("example-2")
                .withRates(Rates.PRINTED)
                .withGrid(Grid.of(1e-12, 1e-3))
                .table(Rung.square(64, 128, 256));
        assertThat(table.uniform().orders()).hasSize(2).allMatch(order -> order < -0.9);
    }

    @Test
    void anOrderFollowsTheRatioOfTheSizes() {
        assertThat(Series.of(List.of(10, 30, 60), List.of(0.9, 0.1, 0.0)).orders())
                .satisfiesExactly(
                        first -> assertThat(first).isCloseTo(2, within(1e-12)),
                        second -> assertThat(second).isNaN());
    }

    @Test
    void theThreadCountChangesNothing() {
        Study study = study("moving-layers").withGrid(new Grid(List.of(1.0, 1e-8, 1e-16), List.of(1.0, 1e-6)));
        assertThat(study.withThreads(5).table(Rung.square(64, 128)))
                .isEqualTo(study.withThreads(1).table(Rung.square(64, 128)));
    }

    @Test
    void anUnusedParameterIsNotSwept() {
        ErrorTable table = study("turning-point").table(Rung.square(64));
        assertThat(table.rows()).hasSize(17).allMatch(row -> Double.isNaN(row.mu()) && row.regime() == null);
        assertThat(table.m()).containsOnlyNulls();
        assertThat(table.method()).isEqualTo(Method.GENERAL);
    }

    @Test
    void richardsonOnTheBakhvalovMeshBeatsThePaperAHundredfold() {
        List<Rung> size = List.of(new Rung(1024, 16));
        double paper = study("four-layers").table(size).uniform().errors().get(0);
        double better = study("four-layers")
                .withMesh(MeshKind.BAKHVALOV)
                .withRichardson(true)
                .table(size)
                .uniform()
                .errors()
                .get(0);
        assertThat(paper).isCloseTo(0.017, within(0.001));
        assertThat(better).isLessThan(paper / 100);
    }

    @Test
    void aLongHistoryIsMarchedAgainAndIsTheSame() {
        Study study = study("example-1").withGrid(Grid.of(1e-4, 1e-2));
        Iterable<Solution.Level> all =
                study.solve(new Rung(4096, 600), Times.ALL, false).levels();
        Solution.Level half = study.solve(new Rung(4096, 600), Times.at(List.of(0.5)), false)
                .levels()
                .iterator()
                .next();
        assertThat(all instanceof List).isFalse();
        assertThat(all)
                .hasSize(601)
                .filteredOn(level -> level.t() == 0.5)
                .singleElement()
                .extracting(Solution.Level::u)
                .isEqualTo(half.u());
    }

    @ParameterizedTest
    @ValueSource(strings = {"example-2", "four-layers"})
    void theSurfacesPeakIsTheTablesError(String name) {
        Study study = study(name).withGrid(Grid.of(1e-16, 1));
        assertThat(study.solve(new Rung(200, 40), Times.FINAL, true)
                        .surface()
                        .peak()
                        .error())
                .isEqualTo(study.table(List.of(new Rung(200, 40)))
                        .uniform()
                        .errors()
                        .get(0));
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertThatThrownBy(() -> study("example-1").table(Rung.square(1 << 20)))
                .hasMessageContaining("node-steps, past the limit");
        assertThatThrownBy(() -> study("example-1").table(Rung.square(128, 64))).hasMessageContaining("must increase");
        assertThatThrownBy(() -> Grid.of(Double.NaN, 1)).hasMessageContaining("eps is NaN");
        assertThatThrownBy(() -> Times.at(List.of(0.3)).levels(1, 4))
                .hasMessageContaining("the nearest are 0.25 and 0.5");
    }
}
