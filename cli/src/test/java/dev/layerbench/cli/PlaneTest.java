package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.OutsideSolver;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaneTest {
    private static final String FOLDER = "src/test/resources/plane/";
    private static final String PLAIN = "equation = \"-eps*Laplace(u) + (1 + y)*u_y + u = x\"\n";

    @TempDir
    Path folder;

    private static String named(String problem) {
        return (problem.endsWith(".toml") ? FOLDER : "") + problem;
    }

    private static double error(String arguments) {
        return Run.of("table --format json " + arguments)
                .json()
                .at("/uniform/errors/0")
                .doubleValue();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.toml"), text.replace(';', '\n'));
    }

    /** The errors are from two independent solvers. */
    @ParameterizedTest
    @CsvFileSource(resources = "/plane/errors.csv", numLinesToSkip = 1)
    void givesTheErrorsOfAnIndependentSolver(
            String problem, String eps, String mu, int n, Integer m, String flags, double expected) {
        assertThat(error(named(problem) + " --eps " + eps + " --n " + n + (m == null ? "" : " --m " + m) + " "
                        + (flags == null ? "" : flags)))
                .isCloseTo(expected, withinPercentage(1e-4));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvFileSource(resources = "/plane/claims.tsv", numLinesToSkip = 1, delimiter = '\t')
    void decidesEachClaim(String problem, String flags, boolean holds) {
        Run run = Run.of("verify " + named(problem) + " --format json " + (flags == null ? "" : flags));
        JsonNode conclusion = run.json().at("/conclusions/0");

        assertThat(conclusion.path("verdict").asText())
                .as(run.err() + conclusion.path("reason").asText())
                .isEqualTo(holds ? "confirmed" : "refuted");
    }

    @Test
    void aLawOfCoarseMeshesDoesNotRefuteARatioThatFalls() {
        assertThat(Run.of("verify corner-layers --scheme galerkin --eps 1e-8 --n 16..256 --format json")
                        .json()
                        .path("verdict")
                        .asText())
                .isEqualTo("inconclusive");
    }

    @Test
    void aVerdictWithoutExactSaysThatItRestsOnADoubleMesh() {
        assertThat(Run.of("verify " + FOLDER + "no-exact.toml --eps 1e-6 --n 16..256")
                        .out())
                .contains("rests on a double mesh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"crank-nicolson", "backward-euler", "bdf2"})
    void theErrorInSpaceIsFreeOfTheSteps(String time) throws IOException {
        String problem = file(
                        "equation = 'u_t - eps*Laplace(u) + u_x + u^3 = f';T = 1;manufacture = 'f';exact = 'sin(3*t + 1)*(1 + x + x*y)'")
                + " --eps 0.1 --n 8 --m 5 --time " + time;

        assertThat(error(problem + " --part space")).isLessThan(1e-11);
        assertThat(error(problem + " --part time")).isGreaterThan(1e-3).isCloseTo(error(problem), within(1e-11));
    }

    @Test
    void layersOfAnyWidthGiveTheSameErrorAtEverySideAndCorner() {
        assertThat(error("corner-layers --eps 1e-30 --n 32"))
                .isCloseTo(error("corner-layers --eps 1e-9 --n 32"), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'(1 + y)*u_y + u - x = eps*u_xx + (eps*u_y)_y'",
                "'-εΔu + (1 + y)u_y + u = x'",
                "'-\\varepsilon \\nabla^2 u(x, y) + a(x, y) \\frac{\\partial u}{\\partial y} + u(x, y) = x';[where];a = '1 + y'",
                "'-eps*Laplace(v) + k_y*v_y + v = x';[where];k = 'y + y^2/2'"
            })
    void otherSpellingsAreTheSameEquation(String equation) throws IOException {
        double expected = error(file(PLAIN + "boundary = 0") + " --eps 0.01 --n 16");

        assertThat(error(file("boundary = 0;equation = " + equation) + " --eps 0.01 --n 16"))
                .isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void yAndItsSubscriptsStayNamesInOneDimension() {
        assertThat(Problems.parse(
                                "p",
                                "equation = '-eps*u_xx + y*u + u_y = u_yy'\nleft = 0\nright = 0\n[where]\ny = 2\nu_y = 'x'\nu_yy = 1")
                        .at(1, 1)
                        .plane())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '@',
            value = {
                "equation = 'u_xx + u_xy + u_yy = 1' | u_xy",
                "equation = 'u_xx + (u_x)_y + u_yy = 1' | u_xy",
                "equation = 'Laplace(u) + u*u_y = 1' | nonlinear in the derivative u_y",
                "equation = 'Laplace(u) + delta(x - 0.5) = 1' | delta",
                "equation = 'u_t = Laplace(u) + u(x, y, t - 1)' | delay",
                "equation = 'Laplace(u) = u(x - 0.1, y)' | shift",
                "equation = 'D_t^0.5 u = Laplace(u)' | Caputo",
                "equation = ['Laplace(u) = v', 'Laplace(v) = u'] | system",
                "equation = '((2 + sign(x - 0.5))*u_x)_x + u_yy = 1' | breaks",
                "equation = 'Laplace(2*u) = 1' | bare unknown",
                "equation = 'Laplace(y) = 1' | call that u",
                "equation = 'u_xx = 1' | coefficient of u_yy",
                "equation = 'u_xx - u_yy = 1' | coefficient of u_yy) is -1 at x",
                "left = 'u_y = 0' | along the left side",
                "top = '(x - 0.5)*u_y + u = 0' | may vanish nowhere",
                "breaks = [0.5] | breaks",
                "domain = [0, 1] | two intervals",
                "exact = 'x*y' | misses the condition on the right side",
                "exact = 'x*y*(1 - x)*(1 - y)' | does not satisfy the equation",
                "[where];y = 1 | choose another name",
                "[where];top = 1 | move it above",
                "[scheme];row = 'U_xx = 0' | row",
                "[scheme];space = 'ilin' | ilin",
                "[scheme];space = 'sdfem' | sdfem",
                "[scheme];degree = 2 | degree above 1",
                "[scheme];richardson = 'space' | richardson",
                "[error];norm = 'everywhere' | everywhere",
                "[error];norm = 'energy' | needs the exact solution",
                "[error];against = 'reference' | no reference solver",
                "[mesh];monitor = '1' | monitor",
                "[mesh.x];points = [0, 1] | come together",
                "[mesh];cells = 'N';[mesh.x];[mesh.y] | directly under [mesh]"
            })
    void refusesByName(String text, String cause) throws IOException {
        Run run = Run.of("table " + file("boundary = 0;" + (text.startsWith("equation") ? "" : PLAIN) + text)
                + " --eps 0.1 --n 8");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "corner-layers --scheme midpoint, midpoint",
        "corner-layers --richardson, richardson",
        "split-convection --scheme galerkin, fractional-step needs differences",
        "outflow-layer --time fractional-step, splits two directions"
    })
    void refusesFlagsByName(String arguments, String cause) {
        assertThat(Run.of("solve " + arguments + " --eps 0.1 --n 8").err()).contains(cause);
    }

    @Test
    void aKinkInAManufacturedSolutionIsRefused() {
        String text = "equation = 'Laplace(u) = f'\nmanufacture = 'f'\nexact = ";

        assertThatThrownBy(() -> Problems.parse("p", text + "'x*abs(y - 0.3)'"))
                .hasMessageContaining("its slope jumps");
        assertThat(Problems.parse("p", text + "'x*abs(y - 0.3)^3'").at(1, 1).plane())
                .isPresent();
    }

    /** The nodes are exact, and the error is that of interpolating x^2 + y^2 on even cells. */
    @ParameterizedTest
    @CsvSource({
        "l1, 0.020833333",
        "sqrt(integral(e_x^2+4*e_y^2)), 0.32274861",
        "l2 --points even:9, 0.019136639",
        "nodes --points even:9, 0.03125"
    })
    void normsAreTrueIntegrals(String norm, double expected) throws IOException {
        assertThat(error(file("equation = 'Laplace(u) = 4';exact = 'x^2 + y^2'") + " --mesh uniform --n 4 --norm "
                        + norm))
                .isCloseTo(expected, withinPercentage(1e-5));
    }

    @Test
    void aSolutionHasItsNodesInYAndIsShownAgain() throws IOException {
        Run.of("solve split-convection --eps 1e-16 --n 8 --m 4 --times all --out", folder.resolve("a"));
        Path saved = folder.resolve("a/solve.json");
        JsonNode solution = new ObjectMapper().readTree(saved.toFile());

        assertThat(solution.at("/nodes/yOffset/7").doubleValue())
                .isCloseTo(-1e-16 * Math.log(8) / 2, withinPercentage(1e-9));
        assertThat(solution.at("/levels/4/u")).hasSize(81);
        assertThat(Run.of("report --format csv", saved).out().lines())
                .hasSize(1 + 5 * 81)
                .startsWith("t,x,y,u,anchor,offset,yAnchor,yOffset");
        assertThat(Files.readString(folder.resolve("a/index.html")))
                .contains("Error, with the layers opened", "Mesh, with the layers opened", "in two dimensions");
    }

    private static OutsideSolver offBy(boolean exchanged) {
        return (eps, mu, n, m) -> {
            double[] nodes = IntStream.rangeClosed(0, n)
                    .mapToDouble(node -> (double) node / n)
                    .toArray();
            double[][] u = Arrays.stream(nodes)
                    .mapToObj(y -> Arrays.stream(nodes)
                            .map(x -> (exchanged ? y + 3 * x : x + 3 * y) + x * y / n)
                            .toArray())
                    .toArray(double[][]::new);
            return Answer.onGrid(nodes, nodes, u);
        };
    }

    @Test
    void anOutsideSolversGridIsMeasuredAndItsExchangedIndicesAreFound() {
        Study study = Study.of(Problems.parse("p", "equation = 'eps*Laplace(u) = 0'\nexact = 'x + 3*y'"))
                .withGrid(Grid.of(1, 1));

        assertThat(study.withSolver(offBy(false))
                        .table(Rung.square(16))
                        .uniform()
                        .errors())
                .containsExactly(1.0 / 16);
        assertThatThrownBy(() -> study.withSolver(offBy(true)).table(Rung.square(16)))
                .hasMessageContaining("indices exchanged");
    }

    @Test
    void aCommandAnswersWithAListForEachTimeAndEachY() throws IOException {
        Path script = Files.writeString(folder.resolve("solver.sh"), """
                while read -r request; do
                  echo '{"u": [[[0, 0, 0], [0, 0, 0]], [[0, 0.5, 1], [2, 2.75, 3]]], "x": [0, 0.5, 1], "y": [0, 1], "t": [0, 1]}'
                done
                """);
        Path problem = file("equation = 'u_t - Laplace(u) = x + 2*y';T = 1;exact = 't*(x + 2*y)'");

        assertThat(Run.of("table --format json --n 16", problem, "--solver", "sh " + script)
                        .json()
                        .at("/uniform/errors/0")
                        .doubleValue())
                .isEqualTo(0.25);
    }

    @Test
    void anAuditFindsATablesMeasureAndItsMisprint() throws IOException {
        String printed = Run.of("table " + FOLDER
                        + "no-exact.toml --eps 1e-2,1e-6 --n 8..32 --estimator finer:4 --format latex")
                .out();
        Function<Path, JsonNode> finding = table -> Run.of(
                        "audit " + FOLDER + "no-exact.toml --eps 1e-6 --format json --budget 1 --printed", table)
                .json()
                .at("/findings/1");

        assertThat(finding.apply(Files.writeString(folder.resolve("right.tex"), printed))
                        .path("verdict")
                        .asText())
                .isEqualTo("confirmed");
        assertThat(finding.apply(Files.writeString(
                                folder.resolve("wrong.tex"),
                                printed.replaceFirst("(?s)(midrule.*?)\\d\\.\\d{3}", "$19.999")))
                        .path("verdict")
                        .asText())
                .isEqualTo("refuted");
    }
}
