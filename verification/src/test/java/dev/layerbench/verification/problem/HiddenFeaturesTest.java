package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is narrow in a history, in u or in a delayed value, and what jumps under a derivative. Each truth is a closed form. */
class HiddenFeaturesTest {
    private static final String LEVEL = ";T=1;left='u_x = 0';right='u_x = 0'";

    /** A hump of height 1 in z, the z at which it is a half, and its integral. */
    private record Hump(String formula, double half, double area) {
        String of(String argument, double centre, double width) {
            return formula.replace("z", "((" + argument + " - " + centre + ")/" + width + ")");
        }
    }

    private static final List<Hump> HUMPS = List.of(
            new Hump("exp(-z^2)", Math.sqrt(Math.log(2)), Math.sqrt(Math.PI)),
            new Hump("sech(z)", Math.log(2 + Math.sqrt(3)), Math.PI),
            new Hump("(1 - tanh(z)^2)", Math.log(1 + Math.sqrt(2)), 2),
            new Hump("max(0, 1 - abs(z))", 0.5, 1),
            new Hump("1/(1 + z^8)", 1, Math.PI / 4 / Math.sin(Math.PI / 8)),
            new Hump("(erf(z + 4) - erf(z - 4))/2", 4, 8));

    private static ProblemFamily typed(String lines) {
        return Problems.parse("p", lines.replace(";", "\n"));
    }

    private static void assertValue(String lines, double eps, double x, double truth) {
        Solution solution =
                Study.of(typed(lines)).withGrid(Grid.of(eps, 1)).solve(1e-6, List.of(String.valueOf(x)), Times.FINAL);

        assertThat(solution.reference().shortfall()).as(lines).isNull();
        assertThat(solution.levels().iterator().next().u()[0])
                .as(lines)
                .isCloseTo(truth, within(1e-6 * solution.reference().size()));
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsAHumpInEveryArgument(int seed) {
        Random random = new Random(new Random(seed).nextLong());
        Hump hump = HUMPS.get(seed % HUMPS.size());
        double centre = 0.2 + 0.6 * random.nextDouble();
        double width = Math.pow(10, -3 - 2 * random.nextDouble());
        String scaled = "/" + width + "/" + hump.area;
        switch (seed / HUMPS.size()) {
            // u rises until the hump takes all of its rate.
            case 0 ->
                assertValue(
                        "equation='u_t = eps*u_xx + 1 - 2*" + hump.of("u", centre, width) + "';initial=0" + LEVEL,
                        1e-4,
                        0.5,
                        centre - width * hump.half);
            case 1 ->
                assertValue(
                        "equation='u_t = eps*u_xx + u(x, t - 1)';initial='1 + " + hump.of("-t", centre, width) + scaled
                                + "'" + LEVEL,
                        1e-4,
                        0.5,
                        3);
            case 2 ->
                assertValue(
                        "equation='u_t = eps*u_xx + 1 + " + hump.of("u(x, t - 1)", centre, width) + scaled
                                + "';initial='-t'" + LEVEL,
                        1e-4,
                        0.5,
                        2);
            case 3 ->
                assertValue(
                        "equation='u_t = eps*u_xx + u(x, t - 1)';initial='1 - 2*t*" + hump.of("x", centre, width) + "'"
                                + LEVEL,
                        1e-24,
                        centre,
                        2 + (hump.formula.contains("erf") ? 1 - 1.5417e-8 : 1));
            default -> {
                // The slope's square falls across the hump by twice its area; far from it, u is a straight line.
                double thin = width / 30;
                double before = 1.2;
                double after = Math.sqrt(before * before - 0.2);
                double right = centre + after * (1 - centre / before);
                Solution solution = Study.of(typed("equation='-eps*u_xx = 0.1*" + hump.of("u", centre, thin) + "/"
                                + thin + "/" + hump.area + "';left=0;right=" + right))
                        .withGrid(Grid.of(1, 1))
                        .solve(1e-4, List.of("0.1"), Times.FINAL);
                double value = solution.levels().iterator().next().u()[0];

                // Newton's method may fail on so narrow a term, but the estimate must then say so.
                assertThat(Double.isNaN(value)
                                || Math.abs(value - 0.1 * before)
                                        <= Math.max(1e-4, solution.reference().estimate()) * right)
                        .as("%s at %s", value, solution.reference())
                        .isTrue();
            }
        }
    }

    /** The hump's flank lies between an element's last point and its end. Its width moves the value by 3e-7 from that of a point source. */
    @Test
    void aSteadySolutionBendsAtAHump() {
        assertValue(
                "equation='-eps*u_xx = 100*exp(-((u - 0.6)/1e-3)^2)/sqrt(pi)';left=0;right='0.6 + sqrt(1.24)/2'",
                1,
                0.1,
                0.12);
    }

    /** u rises at the rate 1 up to the step, and then at 3. Some of these steps come before a slab's first stage. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.251, 0.502, 0.7503})
    void aStepInUIsFoundWhereverASlabStarts(double level) {
        assertValue(
                "equation='u_t = eps*u_xx + 2 + tanh((u - " + level + ")/1e-7)';initial=0" + LEVEL,
                1e-4,
                0.5,
                level + 3 * (1 - level));
    }

    /** The pulse of the first delay leaves a step, which the second adds up. */
    @Test
    void aPulseReturnsAfterADelay() {
        assertValue(
                "equation='u_t = eps*u_xx + u(x, t - 1)';T=2;left='u_x = 0';right='u_x = 0';initial='exp(-((t + 0.3)/1e-5)^2)/1e-5/sqrt(pi)'",
                1e-4,
                0.5,
                1.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        0.25 | 0.25 | equation='-eps*u_xx = (sign(x - 0.5))_x';breaks=[0.5];left=0;right=0
        0.25 | 0.5 | equation='-eps*u_xx = 4*x*g_x';breaks=[0.5];left=0;right=0;[where];g=[1, 3]
        0.5 | 0.125 | equation='-eps*u_xx = g_x';breaks=[0.5];left=0;right=0;[where];g=['x', 'x']
        0 | 0.75 | equation='-eps*((2 + abs(x)/x)*u_x)_x = 0';domain=[-1, 1];breaks=[0];left=0;right=1
        """)
    void aJumpOfAFluxAtABreakIsAPointSource(double x, double u, String lines) {
        assertValue(lines, 1, x, u);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        jumps at x = 0; add that point | equation='-eps*((2 + abs(x)/x)*u_x)_x = 0';domain=[-1, 1];left=0;right=1
        jumps at x = 0.3; add that point | equation='-eps*u_xx = (atan(1/(x - 0.3)))_x';left=0;right=1
        a jump at u = 0.5 | equation='-eps*u_xx + ((u - 0.5)/sqrt((u - 0.5)^2))_x = 0';left=0;right=1
        a jump at t = 0.5 | equation='((2 + sign(t - 0.5))*u)_t = eps*u_xx';T=1;left=0;right=0;initial=0
        a place that moves | equation='u_t = eps*((2 + sign(x + 0.6 - t))*u_x)_x';T=1;left=0;right=0;initial=0
        differentiated twice | equation='-eps*(k*u)_xx = 0';breaks=[0.5];left=0;right=1;[where];k=[1, 2]
        no certain meaning | equation='-eps*u_xx + g_x*u_x = 0';breaks=[0.5];left=0;right=1;[where];g=[1, 2]
        u_x jumps inside a piece | equation='-eps*u_xx + u = f';manufacture='f';exact='sqrt((x - 0.3)^2)'
        u jumps at t = 0.5 | equation='u_t - eps*u_xx = f';T=1;manufacture='f';exact='x*sign(t - 0.5)'
        """)
    void anyOtherJumpUnderADerivativeIsRefused(String cause, String lines) {
        assertThatIllegalArgumentException().isThrownBy(() -> typed(lines)).withMessageContaining(cause);
    }

    @Test
    void aCoefficientMayJumpInTimeUnderADerivativeByX() {
        assertValue(
                "equation='u_t = eps*((2 + sign(t - 0.5))*u_x)_x';initial='cos(pi*x)'" + LEVEL,
                0.1,
                0,
                Math.exp(-0.2 * Math.PI * Math.PI));
    }

    @Test
    void aSolveSaysWhenNothingCheckedIt() {
        ProblemFamily family =
                typed("equation='-eps*u_xx = -1 - 50*exp(-((u_x - 0.4321)/0.0005)^2)';left='u_x = 0';right=0");

        assertThat(Study.of(family)
                        .withGrid(Grid.of(1, 1))
                        .solve(new Rung(16, 0), Times.FINAL, false)
                        .warnings())
                .anyMatch(warning -> warning.contains("not checked"));
    }
}
