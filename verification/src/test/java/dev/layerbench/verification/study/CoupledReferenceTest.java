package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.Problems;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference solver on systems and shifts. */
class CoupledReferenceTest {
    private static final List<String> SHAPES =
            List.of("tanh(%s)", "exp(-(%s)^2)", "1/(1 + (%s)^2)", "erf(%s)", "sech(%s)", "atan(%s)");

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    private static Study study(String lines, double eps, double mu) {
        return Study.of(Problems.parse("p", lines.replace(";", "\n"))).withGrid(Grid.of(eps, mu));
    }

    private static void assertWithinTolerance(String lines, Random random) {
        double tolerance = Math.pow(10, -4 - 5 * random.nextDouble());
        Solution solution = study(
                        lines, Math.pow(10, -16 * random.nextDouble()), Math.pow(10, -16 * random.nextDouble()))
                .solve(tolerance, List.of(), Times.FINAL);

        assertThat(solution.reference().shortfall())
                .as("%s at %s, %s", lines, solution.eps(), solution.mu())
                .isNull();
        assertThat(solution.error())
                .as("%s at %s, %s", lines, solution.eps(), solution.mu())
                .isLessThanOrEqualTo(tolerance * solution.reference().size());
    }

    private static String layered(Random random, String width, boolean steady) {
        String shape = "cos(" + (1 + random.nextInt(4)) + "*x) + sech((x - 1)/" + width + ") + "
                + SHAPES.get(random.nextInt(SHAPES.size()))
                        .formatted("(x - " + (0.05 + 0.9 * random.nextDouble()) + ")/" + width);
        return steady ? shape : "(" + shape + ")*cos(2*t) + t*x";
    }

    private static String list(int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining("', '", "['", "']"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsTheLayersOfARandomSystem(int seed) {
        Random random = new Random(new Random(seed).nextLong());
        int count = 2 + seed % 5 / 3;
        boolean steady = seed % 3 != 0;
        boolean convects = random.nextBoolean();
        boolean nonlinear = steady && seed % 4 == 0;
        IntFunction<String> small = c -> c == 1 ? "mu" : "eps";
        String equations = list(
                count,
                c -> ((steady ? "" : "@_t") + " - " + small.apply(c) + "*@_xx + (3 + x)*@ - cos(x)*u"
                                + ((c + 1) % count + 1) + (convects ? " + (2 - x)*@_x" : "")
                                + (nonlinear ? " + @^3" : "") + " = f" + c)
                        .replace("@", "u" + (c + 1)));
        String exact =
                list(count, c -> layered(random, convects ? small.apply(c) : "sqrt(" + small.apply(c) + ")", steady));

        assertWithinTolerance(
                "equation = " + equations + ";manufacture = " + list(count, c -> "f" + c) + ";exact = " + exact
                        + (steady ? "" : ";T = 1") + (seed % 7 == 1 ? ";breaks = [0.4]" : ""),
                random);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsTheLayersThatARandomShiftRepeats(int seed) {
        Random random = new Random(new Random(100 + seed).nextLong());
        boolean steady = seed % 5 != 0;
        boolean convects = random.nextBoolean();
        String width = convects ? "eps" : "sqrt(eps)";
        String shift = seed % 2 == 0 ? (0.2 + 0.6 * random.nextDouble()) + "" : 2 * random.nextDouble() + "*" + width;

        assertWithinTolerance(
                "equation = '" + (steady ? "" : "u_t") + " - eps*u_xx + (3 + x)*u - u(x "
                        + (random.nextBoolean() ? "+ " : "- ") + shift + ")" + (convects ? " + (2 - x)*u_x" : "")
                        + " = f';manufacture = 'f';exact = '" + layered(random, width, steady)
                        + (steady ? "'" : "';T = 1"),
                random);
    }

    /** No exact solution shows the reference where to look, so a method of order 2 must converge to it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equation='-eps*u_xx + 2*u - u(x - 0.3) - u(x + 0.45)/2 = 1';left='1 + x';right=0
            equation='eps*u_xx + u + u(x - 0.05)/4 = 1';left=1;right=0
            equation='-eps*u_xx + u_x + u*u(x - 0.25) = 1';left=1;right=0
            equation='u_t - eps*u_xx + u - u(x - 0.25, t) = t*x^2*(1 - x)^2';T=1;left=0;right=0;initial=0
            equation=['-eps*u_xx - 3*u_x + v_x + u = 1', '-eps*v_xx + u_x - 2*v_x + v = x'];left=0;right=0
            equation=['-eps*u_xx + 2*u - v(x - 0.25) = 1', '-v_xx + v - u = 0'];left=0;right=['u + u_x = 1', 'v_x = u']
            equation=['-eps*u_xx + u + v = f', '-(k*v_x)_x - u + v = 0'];breaks=[0.5];left=0;right=1;[where];k=[1, 3];f=[1, -1]
            """)
    void agreesWithAFineMesh(String lines) {
        Series errors = study(lines, 0.02, 1)
                .withMesh(MeshKind.UNIFORM)
                .withSpace(SpaceScheme.CENTRAL)
                .withSlopes(2)
                .withEstimator(Estimator.REFERENCE)
                .table(Rung.square(960, 1920))
                .uniform();

        assertThat(errors.orders().get(0)).isCloseTo(2, within(0.1));
    }

    /** Equations whose diffusion differs by eleven orders have rows that differ as much. */
    @ParameterizedTest
    @CsvSource({"1e-5, 1e-16", "1e-16, 1e-5"})
    void keepsItsDigitsWhereTheParametersAreFarApart(double eps, double mu) {
        Solution solution = study(
                        "equation=['-eps^2*y_xx + 2*y + y^3 - z = f', '-mu^2*z_xx + (2 + x)*z - sin(y)/2 = g'];"
                                + "manufacture=['f', 'g'];exact=['cos(x) + exp(-x/eps)', 'exp(x) - exp(-x/mu)']",
                        eps,
                        mu)
                .solve(1e-10, List.of(), Times.FINAL);

        assertThat(solution.reference().shortfall()).isNull();
        assertThat(solution.error()).isLessThan(1e-10 * solution.reference().size());
    }
}
