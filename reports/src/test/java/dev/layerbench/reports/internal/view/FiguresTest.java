package dev.layerbench.reports.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Extra;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verifier;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    private static ErrorTable table(String name, MeshKind mesh, double eps, Extra... extras) {
        return Study.of(Problems.builtIn(name))
                .withGrid(Grid.of(eps, 1))
                .withMesh(mesh)
                .withExtras(Set.of(extras))
                .table(List.of(new Rung(64, 8), new Rung(128, 16)));
    }

    private static List<Chart.Lines> charts(List<Block> blocks) {
        return blocks.stream()
                .filter(block -> block instanceof Block.Figure figure && figure.chart() instanceof Chart.Lines)
                .map(block -> (Chart.Lines) ((Block.Figure) block).chart())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "outflow-layer, UNIFORM, 1e-12, 1, 1e-12, 1 - 1e-12",
        "outflow-layer, BAKHVALOV, 1e-40, 1, 1e-40, 1 - 1e-40",
        "four-layers, SHISHKIN, 1e-12, 0.5, 1e-12, 0.5 + 1e-12",
        "turning-point, BAKHVALOV, 1e-12, 0, 1e-6, -1e-6"
    })
    void aLayerTakesATenthOfTheStretchedAxis(
            String name, MeshKind mesh, double eps, double place, double width, String tick) {
        Portrait portrait = table(name, mesh, eps, Extra.PORTRAIT).portrait();
        StretchedAxis axis = new StretchedAxis(portrait);
        List<Double> places = axis.places();
        DoubleSummaryStatistics inLayer = IntStream.range(0, places.size())
                .filter(point -> Math.abs((portrait.anchor().get(point) - place)
                                + portrait.offset().get(point))
                        < 4 * width)
                .mapToDouble(places::get)
                .summaryStatistics();

        assertThat(places).startsWith(0.0).endsWith(1.0).isSorted();
        assertThat(inLayer.getMax() - inLayer.getMin()).isGreaterThan(0.1);
        assertThat(axis.ticks()).extracting(Chart.Tick::label).contains(tick);
    }

    @Test
    void aSmoothSolutionKeepsAnEvenAxis() {
        assertThat(new StretchedAxis(table("outflow-layer", MeshKind.UNIFORM, 1, Extra.PORTRAIT)
                                .portrait())
                        .isEven())
                .isTrue();
    }

    @Test
    void anErrorThatOscillatesOpensNothingButTheLayer() {
        Portrait portrait = Study.of(Problems.builtIn("outflow-layer"))
                .withGrid(Grid.of(1e-12, 1))
                .withMesh(MeshKind.UNIFORM)
                .withSpace(SpaceScheme.CENTRAL)
                .withExtras(Set.of(Extra.PORTRAIT))
                .table(List.of(new Rung(1024, 64)))
                .portrait();
        assertThat(new StretchedAxis(portrait).ticks())
                .extracting(Chart.Tick::label)
                .allMatch(label -> label.matches("0|1|0\\.\\d|1 - 1e-\\d+"));
    }

    @Test
    void theWitnessIsRingedOnItsPath() {
        Conclusion conclusion = new Verifier(Claim.of("N^-2"))
                .withLadders(List.of(128, 256, 512, 1024, 2048), List.of())
                .verify(Study.of(Problems.builtIn("upwind-shishkin")).withGrid(Grid.of(1e-6, 1)))
                .conclusions()
                .get(0);

        assertThat(charts(ConclusionView.furtherFigures(conclusion, false))
                        .get(0)
                        .lines())
                .filteredOn(line -> line.style() == Chart.Style.RINGS)
                .singleElement()
                .extracting(Chart.Line::y)
                .isEqualTo(conclusion.witness().samples().stream()
                        .map(Conclusion.Sample::ratio)
                        .toList());
    }

    @Test
    void methodsOnOneProblemAreShownTogetherAgainstNAndTime() {
        ErrorTable timed = table("outflow-layer", MeshKind.SHISHKIN, 1e-4, Extra.SECONDS);
        ErrorTable plain = table("outflow-layer", MeshKind.BAKHVALOV, 1e-6);
        List<Document> documents = MethodsView.of(List.of(timed, table("four-layers", MeshKind.UNIFORM, 1), plain));

        assertThat(documents).singleElement().extracting(Document::headline).isEqualTo("2 methods on outflow-layer.");
        List<Chart.Lines> charts = charts(documents.get(0).blocks());
        assertThat(charts.get(0).lines())
                .containsExactly(
                        new Chart.Line(
                                "1: shishkin mesh", timed.n(), timed.uniform().errors()),
                        new Chart.Line(
                                "2: bakhvalov mesh", plain.n(), plain.uniform().errors()));
        assertThat(charts.get(1).lines())
                .containsExactly(new Chart.Line(
                        "1: shishkin mesh", timed.seconds(), timed.uniform().errors()));
        assertThat(documents.get(0).blocks().toString()).contains("different values of eps", "--timed");
        assertThat(MethodsView.of(List.of(plain, plain))).isEmpty();
    }
}
