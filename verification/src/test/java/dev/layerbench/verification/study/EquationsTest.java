package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.Problems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationsTest {
    private static final Path FOLDER = Path.of("src/test/resources/equations");

    private static Study study(String lines, double eps) {
        return Study.of(Problems.parse("p", lines.replace(';', '\n').replace('`', '"')))
                .withGrid(Grid.of(eps, 1));
    }

    /** The errors are from an independent solver. */
    @ParameterizedTest
    @CsvFileSource(resources = "/equations/errors.csv", numLinesToSkip = 1)
    void givesTheErrorsOfAnIndependentSolver(String file, double eps, Double mu, int n, Integer m, double error) {
        Study study = Study.of(Problems.read(FOLDER.resolve(file))).withGrid(Grid.of(eps, 1));
        List<Rung> size = List.of(new Rung(n, m == null ? 1 : m));

        assertThat(study.table(size).uniform().errors().get(0)).isCloseTo(error, withinPercentage(1e-4));
        assertThat(study.withEstimator(Estimator.REFERENCE)
                        .table(size)
                        .uniform()
                        .errors()
                        .get(0))
                .isCloseTo(error, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '@',
            value = {
                "u_t = eps*u_xx - u + f | left = `(1 + t)*u - (2 + sin(t))*u_x`; right = `u_x + t*u`",
                "u_t = (eps*k*u_x)_x - (k*u)_x + f | breaks = [0.4]; interface = `jump(k*u_x) + t*u`; [where]; k = [`1 + x`, `3 - t`]",
                "w_t + w*w_x = eps*w_xx + w*(1 - w)*(w - 0.5) + f | ",
                "u_t = (eps*(1 + u^2)*u_x)_x - u_x^2/4 + f | ",
                "u_t = eps*u_xx + u*(1 - u(x, t - 0.25)) + f | ",
                "u_t = eps*u_xx - u(x, t - 0.5) + f | [scheme]; row = `U_t = eps*U_xx - U(x, t - 0.5) + f`",
                "u_t = eps*u_xx - u^3 + f | [scheme]; row = `U_t = eps*U_xx - (prev(U^3) + 4*U^3 + next(U)^3)/6 + f`"
            })
    void eachKindIsOfSecondOrderOnAManufacturedSolution(String equation, String more) {
        Study study = study(
                        "equation = `" + equation + "`; T = 1; manufacture = `f`; exact = `2 + cos(2*t)*sin(3*x + t)`;"
                                + (more == null ? "" : more),
                        0.5)
                .withMesh(MeshKind.UNIFORM)
                .withSlopes(2);
        study = equation.contains("u(x, t - 0.5)") || equation.contains("u^3")
                ? study
                : study.withSpace(SpaceScheme.CENTRAL);

        Series errors = study.table(Rung.square(256, 512)).uniform();

        assertThat(errors.orders().get(0)).isCloseTo(2, within(0.05));
        assertThat(study.withEstimator(Estimator.REFERENCE)
                        .table(Rung.square(256))
                        .uniform()
                        .errors()
                        .get(0))
                .isCloseTo(errors.errors().get(0), withinPercentage(1));
    }

    /** Each solution is linear on its pieces, so the method is exact if it has the right condition. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation = `-eps*(k*u')' = 0`; breaks = [0.5]; exact = [`3*x`, `1 + x`]; [where]; k = [1, 3]",
                "equation = `-(k*u_x)_x/r = 0`; breaks = [0.5]; exact = [`3*x`, `1 + x`]; [where]; k = [1, 3]; r = [2, 7]",
                "equation = `-((2 + sign(x - 0.5))*u_x)_x = 0`; breaks = [0.5]; exact = [`3*x`, `1 + x`]",
                "equation = `q_x = 0`; breaks = [0.5]; exact = [`3*x`, `1 + x`]; [where]; k = [1, 3]; q = `k*y_x`",
                "equation = `-u_xx + (a*u)_x = f`; breaks = [0.5]; exact = [`2*x`, `3*x - 0.5`]; [where]; a = [1, 2]; f = [2, 6]",
                "equation = `-u_xx = 2*delta(x - 0.5)`; exact = `0.5 - abs(x - 0.5)`",
                "equation = `-(k*u_x)_x = 8*δ(2*x - 1)`; exact = [`x`, `1 - x`]; [where]; k = [1, 3]",
                "equation = `-u_xx + 4*delta(x - 0.5)*u = 0`; exact = `0.5 + abs(x - 0.5)`",
                "equation = `u_xx = 0`; breaks = [0.25, 0.5]; interface = [`jump(u_x) = 0`, `[u_x] = -2`]; exact = [`x`, `x`, `1 - x`]",
                "equation = `y''(x) = 0`; left = `y'(0) = 2`; right = `y(1) + 2*y'(1) = 7`; exact = `1 + 2*x`",
                "equation = `T_t = T_xx - u*T_x`; T = 1; exact = `x - 2*t`; [where]; u = 2"
            })
    void eachSpellingHasItsMeaning(String lines) {
        assertThat(study(lines, 0.1).table(Rung.square(48)).uniform().errors().get(0))
                .isLessThan(1e-13);
    }

    /** Cash's problems 19 to 22 and 24 to 30. Those with a closed form take their boundary values from it, and no guess. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '@',
            value = {
                "eps*y'' + exp(y)*y' - pi/2*sin(pi*x/2)*exp(2*y) = 0 | 0 | 0",
                "eps*y'' + (y')^2 = 1 | 1 + eps*ln(cosh(0.745/eps)) | 1 + eps*ln(cosh(0.255/eps))",
                "eps*y'' = y + y^2 - exp(-2*x/sqrt(eps)) | 1 | exp(-1/sqrt(eps))",
                "eps*y'' + y' + y^2 = 0 | 0 | 0.5",
                "eps*A*y*y'' - (1.2 - eps*A')*y*y' + y'/y + A'/A*(1 - 0.2*y^2) = 0 | 0.9129 | 0.375",
                "eps*y'' + y*y' - y = 0 | -1/3 | 1/3",
                "eps*y'' + y*y' - y = 0 | 1 | -1/3",
                "eps*y'' + y*y' - y = 0 | 0 | 1.5",
                "eps*y'' + y*y' - y = 0 | -7/6 | 1.5"
            })
    void theNonlinearProblemsOfCashRunWithoutAGuess(String equation, String left, String right) {
        Series errors = study(
                        "equation = `" + equation + "`; left = `" + left + "`; right = `" + right
                                + "`; [where]; A = `1 + x^2`",
                        0.01)
                .withEstimator(Estimator.REFERENCE)
                .table(Rung.square(4096, 8192))
                .uniform();

        assertThat(errors.errors().get(1)).isLessThan(0.01);
        assertThat(errors.orders().get(0)).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(1 - exp(x/eps))/(1 - exp(1/eps)) | (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))",
                "sinh(x/eps)/sinh(1/eps) | (exp((x - 1)/eps) - exp(-(x + 1)/eps))/(1 - exp(-2/eps))",
                "cosh((x - 0.5)/eps)/cosh(0.5/eps) | (exp((x - 1)/eps) + exp(-x/eps))/(1 + exp(-1/eps))",
                "t*exp(x/eps + 1)*exp(-1/eps) + sin(t) | t*exp(1)*exp((x - 1)/eps) + sin(t)",
                "exp((x - t)/eps)/(1 + exp((x - t)/eps)) | (1 + tanh((x - t)/(2*eps)))/2",
                "eps*ln(cosh((1 - x)/eps)) | 1 - x + eps*log1p(expm1(-2*(1 - x)/eps)/2)"
            })
    void aQuotientOfLargeExponentialsIsItsBoundedTwin(String printed, String bounded) {
        for (double eps : new double[] {0.1, 1.0 / 300, 1.0 / 710, 1e-8, 1e-16, 1e-40}) {
            Function<String, Field> field = formula -> Problems.parse(
                            "p", "equation = 'u_t = u_xx - (" + formula + ")'\nT = 1\nleft = 0\nright = 0\ninitial = 0")
                    .at(eps, 1)
                    .field(Term.SOURCE, 0);
            double[] anchors = {0, 0, 0, 1, 1, 1};
            double[] offsets = {0, eps / 2, 0.4, -3 * eps, -eps, 0};
            double[] sampled = new double[anchors.length];
            field.apply(printed).sampler(anchors, offsets).sample(0.3, sampled);

            for (int point = 0; point < anchors.length; point++) {
                double expected = field.apply(bounded).at(anchors[point], offsets[point], 0.3);
                assertThat(sampled[point]).as("eps = %s, point %d", eps, point).isCloseTo(expected, within(1e-12));
                assertThat(field.apply(printed).at(anchors[point], offsets[point], 0.3))
                        .isCloseTo(expected, within(1e-12));
            }
        }
    }

    @Test
    void aCellWhereTheExactSolutionIsZeroOverZeroIsLeftOut() {
        ErrorTable table = study(
                        "equation = `-eps^2*u_xx + u = exp(-x)`; exact = `(exp(-x) - exp(-x/eps))/(1 - eps^2)`", 1)
                .withGrid(Grid.DECADES)
                .table(Rung.square(64));

        assertThat(table.rows()).hasSize(16);
        assertThat(table.warnings()).singleElement().asString().contains("eps = 1,", "left out");
    }

    @Test
    void whereNewtonFailsThereIsACauseAndNoNumber() {
        Study bratu = study("equation = `eps*u_xx + exp(u) = 0`; left = 0; right = 0", 1)
                .withGrid(new Grid(List.of(1.0, 0.1), List.of(1.0)));

        ErrorTable table = bratu.table(Rung.square(32));

        assertThat(table.rows().get(1).errors().get(0)).isNaN();
        assertThat(table.warnings()).anyMatch(warning -> warning.matches(".*Newton.*residual.*eps = 0.1.*"));
        assertThatThrownBy(() -> study(
                                "equation = `u_t = eps*u_xx + 50*u^2`; T = 1; left = 0; right = 0; initial = `sin(pi*x)`",
                                0.01)
                        .table(Rung.square(32)))
                .hasMessageMatching(".*Newton.*t = 0.03125.*residual.*eps = 0.01.*");
    }

    @Test
    void theReferenceFollowsTheBranchOfAnOutsideSolver() {
        double theta = 10.938702772122106;
        OutsideSolver upper = (eps, mu, n, m) -> {
            double[] x = IntStream.rangeClosed(0, n)
                    .mapToDouble(node -> (double) node / n)
                    .toArray();
            return Answer.values(
                    x,
                    Arrays.stream(x)
                            .map(at -> -2 * Math.log(Math.cosh((at - 0.5) * theta / 2) / Math.cosh(theta / 4)))
                            .toArray());
        };

        ErrorTable table = study("equation = `u_xx + exp(u) = 0`; left = 0; right = 0", 1)
                .withSolver(upper)
                .table(Rung.square(64));

        assertThat(table.uniform().errors().get(0)).isLessThan(1e-9);
    }
}
