package dev.layerbench.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.Fixtures;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest {
    private static LayerRates rates(double eps, double mu, Rates rule) {
        return LayerRates.of(Fixtures.example2(eps, mu).build(), rule);
    }

    @Test
    void findsThePapersAlphaAndRho() {
        PaperClass found = PaperClass.of(Fixtures.example2(1, 1).build()).orElseThrow();
        assertThat(found.convectiveRate()).isCloseTo(1, within(1e-12));
        assertThat(found.reactiveRate()).isCloseTo(1.91455113, within(1e-8));
    }

    @Test
    void searchesOverTimeAsWell() {
        Problem problem = Fixtures.example2(1, 1)
                .convection(Field.constant(-1), Field.constant(1))
                .reaction(Field.of((x, t) -> 1 + (x - 0.3) * (x - 0.3) + (t - 0.41) * (t - 0.41)))
                .build();
        assertThat(PaperClass.of(problem).orElseThrow().reactiveRate()).isCloseTo(1, within(1e-12));
    }

    @Test
    void knowsWhatIsOutsideThePapersClass() {
        Stream.of(
                        Fixtures.example2(1, -1),
                        Fixtures.example2(1, 1).reaction(Field.ZERO),
                        Fixtures.example2(1, 1).convection(Field.ofX(x -> x - 0.5)),
                        Fixtures.example2(1, 1).reaction(Field.ofX(x -> (x - 0.3) * (x - 0.3))),
                        Fixtures.everything())
                .map(Problem.Builder::build)
                .forEach(problem -> {
                    assertThat(Method.defaultFor(problem)).isEqualTo(Method.GENERAL);
                    assertThatThrownBy(() -> LayerRates.of(problem, Rates.PAPER))
                            .hasMessageContaining("'roots' serve any problem");
                });
    }

    @Test
    void theCorrectedRatesPutTheThinLayerAtTheBreak() {
        assertThat(rates(1e-12, 1e-3, Rates.PAPER).atEnd(0)).isCloseTo(1e9, withinPercentage(1e-8));
        assertThat(rates(1e-12, 1e-3, Rates.PAPER).atStart(0)).isCloseTo(957.275565, withinPercentage(1e-6));
        assertThat(rates(1e-12, 1e-3, Rates.PRINTED).atStart(0)).isCloseTo(1e9, withinPercentage(1e-8));
    }

    @Test
    void rootsDoNotCancelAndSeeEachSideOfASign() {
        assertThat(rates(1e-17, 1, Rates.ROOTS).atStart(0)).isCloseTo(4, withinPercentage(1e-6));
        Problem signed = Fixtures.example2(1e-8, 1)
                .convection(Field.anchored((anchor, offset) -> Math.signum((anchor - 0.5) + offset)))
                .build();
        assertThat(LayerRates.of(signed, Rates.ROOTS).atEnd(0)).isCloseTo(1e8, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void stepsArePositiveAndFillEachPieceInEveryRegime(MeshKind kind) {
        for (double eps : new double[] {1, 1e-3, 1e-9, 1e-17, 1e-100}) {
            for (double mu : new double[] {1, 1e-4, 1e-17}) {
                for (int cells : new int[] {8, 40, 1024}) {
                    Mesh mesh = Mesh.of(kind, rates(eps, mu, Rates.ROOTS), cells);
                    for (Mesh each : List.of(mesh, mesh.bisected())) {
                        double[] steps = IntStream.range(0, each.cells() / 2)
                                .mapToDouble(each::step)
                                .toArray();
                        assertThat(Arrays.stream(steps).min().orElseThrow()).isPositive();
                        assertThat(Arrays.stream(steps).sum()).isCloseTo(0.5, within(1e-14));
                        assertThat(each.x(each.cells() / 2)).isEqualTo(0.5);
                        assertThat(IntStream.rangeClosed(0, each.cells())
                                        .mapToDouble(each::offset)
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow())
                                .isLessThan(0.25 + 1e-12);
                    }
                }
            }
        }
    }

    @Test
    void theBakhvalovMeshEquidistributesItsDensity() {
        LayerRates rates = rates(1e-16, 1e-2, Rates.ROOTS);
        Mesh mesh = Mesh.of(MeshKind.BAKHVALOV, rates, 512);
        for (int node = 1; node < 256; node++) {
            double fromStart = mesh.anchor(node) + mesh.offset(node);
            double fromEnd = (0.5 - mesh.anchor(node)) - mesh.offset(node);
            double mass = 4 * fromStart
                    - Math.expm1(-rates.atStart(0) * fromStart / 3)
                    + Math.exp(-rates.atEnd(0) * fromEnd / 3);
            assertThat(mass).isCloseTo(4.0 * node / 256, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 64, 1000, 65536})
    void itDoesSoWhereLayersOverlapAndWhereARunOfNodesSharesASeries(int cells) {
        for (double eps : new double[] {1e3, 1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-40, 1e-100}) {
            for (double mu : new double[] {1, 1e-2, 1e-8}) {
                LayerRates rates = rates(eps, mu, Rates.ROOTS);
                Mesh mesh = Mesh.of(MeshKind.BAKHVALOV, rates, cells);
                double a = rates.atStart(0) / 3;
                double b = rates.atEnd(0) / 3;
                double total = 2 - Math.expm1(-a / 2) - Math.expm1(-b / 2);
                double worst = 0;
                for (int node = 1; node < cells / 2; node++) {
                    double fromStart = mesh.anchor(node) + mesh.offset(node);
                    double fromEnd = (0.5 - mesh.anchor(node)) - mesh.offset(node);
                    double mass =
                            4 * fromStart - Math.expm1(-a * fromStart) + Math.exp(-b * fromEnd) - Math.exp(-b / 2);
                    worst = Math.max(worst, mesh.step(node) > 0 ? Math.abs(mass - total * node / (cells / 2)) : 1);
                }
                assertThat(worst).as("eps = %s, mu = %s", eps, mu).isLessThan(1e-12);
            }
        }
    }

    @Test
    void resolvesALayerThinnerThanTheSpacingOfDoubles() {
        Mesh mesh = Mesh.of(MeshKind.SHISHKIN_BAKHVALOV, rates(1e-17, 1, Rates.PAPER), 1024);
        assertThat(mesh.x(511)).isEqualTo(mesh.x(513));
        assertThat(mesh.step(512)).isCloseTo(-8e-17 * Math.log1p((1 / 32.0 - 1) / 128), withinPercentage(1e-9));
        assertThat(mesh.piece(511)).isZero();
        assertThat(mesh.bisected().offset(1026)).isEqualTo(mesh.offset(513));
    }

    @Test
    void namesASizeThatWouldDo() {
        assertThatThrownBy(() -> Mesh.requireCells(100, 2))
                .hasMessageContaining("N is 100")
                .hasMessageContaining("96 or 104");
        assertThatThrownBy(() -> Mesh.requireCells(1 << 25, 2)).hasMessageContaining("16777216");
    }
}
