package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TypedMethodsTest {
    private static final Path FOLDER = Path.of("src/test/resources/methods");

    /** Each named scheme as a row, for {@code k u_xx + p u_x = g}. */
    private static final String MIDPOINT =
            "if(p < 0, (p + prev(p))/2*U_back - (g + prev(g))/2, if(p > 0, (p + next(p))/2*U_forward - (g + next(g))/2, -g))";

    private static final Map<SpaceScheme, String> ROWS = Map.of(
            SpaceScheme.UPWIND, "k*U_xx + p*if(p < 0, (U - prev(U))/hl, (next(U) - U)/hr) = g",
            SpaceScheme.CENTRAL, "g = k*2*(U_forward - U_back)/(hl + hr) + p*(next(U) - prev(U))/(next(x) - prev(x))",
            SpaceScheme.MIDPOINT, "k*U_xx + " + MIDPOINT + " = 0",
            SpaceScheme.HYBRID, "k*U_xx + if(abs(p)*max(hl, hr) <= 2*k, p*U_central - g, " + MIDPOINT + ") = 0",
            SpaceScheme.ILIN, "p*(hl + hr)/4*coth(p*(hl + hr)/(4*k))*U_xx + p*U_central = g");

    private static final String SHISHKIN = """
            equation = "-eps*u_xx + u_x = 1"
            left = 0
            right = 0
            [where]
            tau = "min(1/2, 2*eps*ln(N))"
            [mesh]
            points = [0, "1 - tau", 1]
            cells = ["N/2", "N/2"]
            """;

    private static ErrorTable table(String text, double eps, int... cells) {
        return Study.of(Problems.parse("p.toml", text))
                .withGrid(Grid.of(eps, 1))
                .table(Rung.square(cells));
    }

    /** The errors are from an independent solver. */
    @ParameterizedTest
    @CsvFileSource(resources = "/methods/errors.csv", numLinesToSkip = 1)
    void givesTheErrorsOfAnIndependentSolver(String file, double eps, Double mu, int n, Integer m, double error) {
        for (Kernel kernel : List.of(Kernel.SCALAR, Kernel.VECTOR)) {
            ErrorTable table = Study.of(Problems.read(FOLDER.resolve(file)))
                    .withGrid(Grid.of(eps, 1))
                    .withKernel(kernel)
                    .table(List.of(new Rung(n, m == null ? 1 : m)));
            assertThat(table.uniform().errors().get(0)).isCloseTo(error, withinPercentage(1e-4));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    /** A named scheme, the same as a row, and the same on the engine that pivots, on problems of every kind. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aNamedSchemeIsItsRowOnEitherEngine(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        SpaceScheme space = SpaceScheme.values()[seed % 5];
        boolean steady = random.nextInt(4) == 0;
        String moving = !steady && random.nextInt(3) == 0 ? "*(1 + t)" : "";
        String source = steady ? "1" : List.of("t", "t + x*t^2", "sin(x*t)").get(random.nextInt(3));
        String text = (steady
                        ? "equation = 'k*u_xx + p*u_x = b*u + f'\n"
                        : "equation = 'k*u_xx + p*u_x = b*u + (1 + x)*u_t + f'\nT = 1\ninitial = 'x'\n")
                + """
                breaks = [0.4]
                left = 0
                right = 1
                [where]
                k = "eps*(1 + x^2)"
                p = ["-(1 + x)%s", "2 - x"]
                b = "1 + sin(x)"
                f = ["exp(x)*(%s)", "-x*(%s)"]
                g = "b*U + f%s"
                tau = "min(0.2, 3*eps*ln(N))"
                [mesh]
                points = [0, "0.4 - tau", 0.4, "0.4 + tau", 1]
                cells = ["N/6", "N/6", "N/3", "N/3"]
                [scheme]
                time = "%s"
                slopes = %d
                richardson = "%s"
                """.formatted(
                                moving,
                                source,
                                source,
                                steady ? "" : " + (1 + x)*U_t",
                                TimeScheme.values()[random.nextInt(3)],
                                1 + random.nextInt(2),
                                List.of("none", "space", "both").get(random.nextInt(3)));
        double eps = Math.pow(10, -(space == SpaceScheme.CENTRAL ? 3 : 16) * random.nextDouble());
        Rung size = new Rung(6 * (2 + random.nextInt(300)), 5);
        Function<Study, double[]> values = study -> study.withGrid(Grid.of(eps, 1))
                .solve(size, Times.FINAL, false)
                .levels()
                .iterator()
                .next()
                .u();
        Study named = Study.of(Problems.parse("named", text + "space = '" + space + "'"));
        Row pivoted = new Row() {
            @Override
            public void write(Node node, Terms terms) {
                space.row().write(node, terms);
            }

            @Override
            public boolean dependsOnTime() {
                return true;
            }
        };
        double[] expected = values.apply(named);
        assertThat(values.apply(Study.of(Problems.parse("typed", text + "row = '" + ROWS.get(space) + "'"))))
                .containsExactly(expected, within(1e-9));
        assertThat(values.apply(named.withRow((any, other) -> pivoted))).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE_MESH", "REFERENCE", "INTERPOLATED"})
    void everyEstimatorGivesTheSameErrorsInTheThinnestLayer(Estimator estimator) {
        List<ErrorTable.Row> rows = Study.of(Problems.read(FOLDER.resolve("graded-nodes.toml")))
                .withGrid(new Grid(List.of(1e-12, 1e-16), List.of(1.0)))
                .withEstimator(estimator)
                .table(Rung.square(256))
                .rows();
        assertThat(rows.get(1).lastError())
                .isGreaterThan(1e-3)
                .isCloseTo(rows.get(0).lastError(), withinPercentage(0.01));
    }

    @Test
    void aConditionOnXSwitchesAtTheTransitionPointOnBothMeshes() {
        Function<String, List<Double>> errors = condition -> table(
                        SHISHKIN + "[scheme]\nrow = '-eps*U_xx + if(" + condition + ", U_back, U_central) = 1'",
                        1e-16,
                        64,
                        128)
                .uniform()
                .errors();
        assertThat(errors.apply("x <= 1 - tau"))
                .isEqualTo(errors.apply("i <= N/2"))
                .isNotEqualTo(errors.apply("i < N/2"));
    }

    @Test
    void defaultLaddersFitTheCells() {
        Study study = Study.of(Problems.parse("p", SHISHKIN.replace("\"N/2\", \"N/2\"", "\"2*N/5\", \"3*N/5\"")));
        assertThat(study.defaultCells()).containsExactly(80, 160, 320, 640, 1280);
    }

    @Test
    void aMeshNeedOnlyBeValidUnderTheAssumption() {
        Study study = Study.of(Problems.read(FOLDER.resolve("graded-nodes.toml")))
                .withGrid(new Grid(List.of(1.0, 1e-6), List.of(1.0)));
        ErrorTable table = study.table(Rung.square(64));
        assertThat(table.rows().get(0).lastError()).isNaN();
        assertThat(table.isComplete()).isTrue();
        assertThatThrownBy(() -> study.withAssumption("").table(Rung.square(64)))
                .hasMessageContainingAll("must increase", "eps = 1, N = 64");
    }

    @Test
    void aMethodThatBlowsUpIsAFinding() {
        Study study = Study.of(Problems.parse(
                "p",
                "equation = 'u_t = u_xx'\nT = 1\nexact = 'exp(-pi^2*t)*sin(pi*x)'\n[scheme]\nrow = 'U_t = -U_xx'"));
        ErrorTable table = study.table(List.of(new Rung(64, 4096)));
        assertThat(table.uniform().errors()).containsExactly(Double.POSITIVE_INFINITY);
        assertThat(table.warnings()).singleElement().asString().contains("blows up at N = 64, M = 4096");
        assertThat(new Verifier()
                        .withLadders(List.of(64, 128, 256, 512, 1024), List.of())
                        .verify(study)
                        .verdict())
                .isEqualTo(Verdict.REFUTED);
    }

    static Stream<Arguments> faults() {
        String cells = "cells = [\"N/2\", \"N/2\"]";
        return Stream.of(
                Arguments.of(
                        cells,
                        "cells = ['N/3', '2*N/3']",
                        "p.toml:8: cells: at N = 64, N/3 is 21.33333333; a part needs a whole, positive number of cells; N = 63 or 66 would do"),
                Arguments.of(
                        cells,
                        "cells = ['N/2', 'N/4']",
                        "p.toml:8: cells: at N = 64, the cells add up to 48; they must add up to N"),
                Arguments.of(cells, "cells = ['N']", "this list has 1 values, but the 3 points make 2 parts"),
                Arguments.of(
                        "min(1/2, ",
                        "max(2, ",
                        "p.toml:7: points: the points must increase, but 0 is followed by 1 - tau = -1 (eps = 1e-16, N = 64)"),
                Arguments.of(
                        cells,
                        cells + "\nnodes = ['even', '1 - tau*i/N']",
                        "x_33 = 1 - 4.28885e-16 is followed by x_34 = 1 - 4.41881e-16 (eps = 1e-16, N = 64)"),
                Arguments.of("left = 0", "left = 0\nbreaks = [0.3]", "the break 0.3 is not among the points"),
                Arguments.of("\"1 - tau\", 1]", "\"1 - tau\", 2]", "the points must end at 1"),
                Arguments.of(
                        cells,
                        cells + "\n[scheme]\nrow = '-eps*U_xx + U*U_back = 1'",
                        "p.toml:10: row, column 14: the row is nonlinear in U and U_back"),
                Arguments.of(
                        cells,
                        cells + "\n[scheme]\nrow = 'next(next(U)) = U'",
                        "next(next(U)) reaches past three nodes"),
                Arguments.of(
                        cells, cells + "\n[scheme]\nrow = 'prev(U_xx) = U'", "prev(U_xx) reaches past three nodes"),
                Arguments.of(cells, cells + "\n[scheme]\nrow = 'U[i+1] = U'", "as prev(U), U and next(U)"),
                Arguments.of(cells, cells + "\n[scheme]\nrow = '-eps*u_xx + U_back = 1'", "a row has u_xx in it"),
                Arguments.of(
                        cells,
                        cells + "\n[scheme]\nrow = 'U_central = 1'",
                        "p.toml:10: row: the matrix is singular at N = 64"),
                Arguments.of(cells, cells + "\n[scheme]\nrow = 'U_xx/(i - 3) = 1'", "not finite at i = 3 of N = 64"),
                Arguments.of(cells, cells + "\n[scheme]\nspace = 'centred'", "'centred' is not one of upwind, central"),
                Arguments.of(cells, cells + "\n[scheme]\nslopes = 3", "this must be 1"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void badInputNamesItsCauseLineAndValues(String good, String bad, String message) {
        assertThatThrownBy(() -> table(SHISHKIN.replace(good, bad), 1e-16, 64))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
