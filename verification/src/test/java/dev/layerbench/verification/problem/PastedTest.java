package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An equation as it is pasted from a paper or a program is the plain one, or is refused where it could mean two things. */
class PastedTest {
    private static final String STEADY = "-eps*u_xx + (1 + x)*u_x + u = exp(x)";
    private static final String TIMED = "u_t - eps*((1 + x)*u_x)_x + a*u*u_x + b*u*(1 - u) = sin(pi*x)*exp(-t)/2";

    private static double[] solution(String equation) {
        String text = "equation = \"" + equation
                + "\"\nleft = 0\nright = 0\nT = 1\ninitial = 0\n[where]\na = \"1 + x\"\nb = 2\nalpha = 1\n";
        return Study.of(Problems.parse("p", text))
                .withGrid(Grid.of(0.1, 1))
                .solve(new Rung(16, 4), Times.FINAL, false)
                .levels()
                .iterator()
                .next()
                .u();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "−εu″(x) + (1 + x)u′(x) + u(x) = exp(x)",
                "-\\varepsilon u''(x) + (1+x)u'(x) + u(x) = e^{x}",
                "-\\\\varepsilon u'' + (1+x)\\\\,u' + u = \\\\exp(x)",
                "$-\\epsilon u_{xx} + \\left(1+x\\right) u_{x} + u = \\mathrm{e}^x,$",
                "-\\varepsilon \\frac{d^2u}{dx^2} + (1+x)\\frac{du}{dx} + u = e^x.",
                "-\\varepsilon\\dfrac{\\mathrm{d}^{2} u(x)}{\\mathrm{d} x^{2}} + [1+x] \\frac{d}{dx}u + u = e^x",
                "-\\varepsilon u^{\\prime\\prime} + a(x) u^\\prime + \\alpha u = \\exp x",
                "L_\\varepsilon u := -\\varepsilon u'' + au' + αu = e^x",
                "-\\varepsilon u_\\varepsilon'' + a u_{\\varepsilon}' + u_\\varepsilon = e^x",
                "-\\varepsilon \\partial_x^2 u + a\\cdot\\partial_x u + u = e^x",
                "−𝜀𝑢″(𝑥) + (1 + 𝑥)𝑢′(𝑥) + 𝑢(𝑥) = 𝑒^𝑥",
                "−𝜀𝑢ₓₓ + 𝑎𝑢ₓ + 𝑢 = exp(𝑥)",
                "-εy'' + (1+x)y' + y = e^x",
                "-eps*uxx + (1+x)*ux + u = exp(x)",
                "-eps uxx + ux + xux + u = exp(x)",
                "-eps*d2u/dx2 + (1+x)*du/dx + u = exp(x)",
                "-ε d²u/dx² + (1+x) du/dx + u = exp(x)",
                "-eps*d^2u/dx^2 + a*d/dx(u) + u = exp(x)",
                "-eps*diff(u, x, 2) + (1+x)*diff(u, x) + u = np.exp(x)",
                "-eps*diff(y(x), x, x) + (1+x)*diff(y(x), x) + y(x) == exp(x);",
                "-eps*diff(u(x), x$2) + (1+x)*diff(u) + u = math.e**x",
                "-eps*u(x).diff(x, 2) + (1+x)*u.diff(x) + u = sp.exp(x)",
                "-eps*Derivative(u(x), (x, 2)) + |1 + x| u' + u = \\sqrt{e^{2x}}",
                "-εu'' + \\frac{d(a(x)u(x))}{dx} = a\\frac{e^x}{a(x)}",
                "-\\varepsilon {u}''(x) + (au)'(x) + u^2(x) - u^{2} = eˣ",
                "-\\varepsilon\\frac{{\\rm d}^2u}{{\\rm d}x^2} + a^2(x)/a*dudx + u = e^x(\\sin^2(x) + \\cos^2 x)",
                "-2εu'' + b(1+x)u' + 2u = 2e^x",
                "-εu'' + (au)' = \\frac{e^x}{\\frac12 b}",
            })
    void aSteadyEquation(String pasted) {
        assertThat(solution(pasted)).containsExactly(solution(STEADY), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\frac{\\partial u}{\\partial t} - \\varepsilon\\frac{\\partial}{\\partial x}\\left(a(x)\\frac{\\partial u}{\\partial x}\\right) + a u u_x + bu(1-u) = \\frac{1}{2}e^{-t}\\sin \\pi x",
                "∂u/∂t − ε∂(a∂u/∂x)/∂x + auu_x + 2u(1 − u) = 0.5 sin(πx)e^(-t)",
                "\\partial_t u - \\varepsilon\\partial_x(a\\partial_x u) + a(x,t)u(x,t)u_x(x,t) + b(u - u^2) = \\tfrac{\\sin(\\pi x)}{2e^t}",
                "ut - eps*(a*uxx + ux) + auux + bu(1-u) = np.sin(np.pi*x)*np.exp(-t)/2",
                "\\dot{u} - ε(au')' + a(u^2/2)' + bu - bu² = e^{-t}(sinπx)/2",
            })
    void anEquationInTime(String pasted) {
        assertThat(solution(pasted)).containsExactly(solution(TIMED), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        -εu'' + u = 1/2x | multiplies or divides
        -εu'' + u = x/εb | multiplies or divides
        -εu'' + u = e^2x | where the exponent ends
        -εu'' + u = e^bx | where the exponent ends
        -εu'' + u = sin x/2 | what sin is applied to
        -εu'' + u = sin bx | what sin is applied to
        -εu'' + u = sin^-1 x | what sin is applied to
        -εu'' + u = a(1 - x) | 'a' is not a function
        -εu'' + u(1 - x) = 1 | at another point
        -εu'' + u^2(x - 1) = 1 | a factor or hold arguments
        -εu'' + (au)(x) = 1 | a factor or hold arguments
        -εu^{(2)} + u = 1 | a derivative or a power
        -eps*u_xx + ux = 1 | may be u_x or u*x
        -eps*d2u/dx + u = 1 | one order above the line
        -εu'' + ∂_x u^2 = 1 | unclear what this differentiates
        -eps*uxxx + uxx = 1 | higher order
        -eps*u_xx + upp = 1 | the derivatives are u_x, u_xx and u_t
        -eps*u_xx + u_2 = 1 | the derivatives are u_x, u_xx and u_t
        -εu'' + u = x2 | unknown name 'x2'
        -εu'' + u = 1, 0 < x < 2 | the keys domain and T
        -εu'' + \\partial_t^\\alpha u = 1 | strictly between 0 and 1
        -εu'' + v' = 1 | a system
        -εu'' + \\frac{x}{2 = 1 | never closed
        -\\varepsilon u'' + \\gamma u = 1 | column 20: unknown name 'gamma'
        """)
    void whatCouldMeanTwoThingsIsRefused(String pasted, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> solution(pasted)).withMessageContaining(cause);
    }

    @Test
    void aValidFileKeepsItsNames() {
        Problem problem = Problems.parse(
                        "p",
                        "equation = \"-eps*u_xx + u =\\tuxx + ab + 𝑎\"\nleft = 0\nright = 0\n[where]\na = 2\nb = 3\nab = 10\nuxx = 100\n\"𝑎\" = 1000")
                .at(0.1, 1);
        assertThat(problem.field(Term.SOURCE, 0).at(0.5, 0, 0)).isEqualTo(-1110);
    }

    @Test
    void everyKeyMayBePasted() {
        String text = """
                equation = "-εu'' + u' = f(x)"
                left = "u(0) - εu'(0) = 0"
                right = 0
                [mesh]
                points = [0, "1 - \\tau", 1]
                [scheme]
                row = "-εU_xx + U_back = f"
                [where]
                f = "2x(1 - x)"
                tau = "\\min\\{\\frac{1}{2}, 2\\varepsilon \\ln N\\}"
                """;
        String plain =
                "equation = '-eps*u_xx + u_x = 2*x*(1 - x)'\nleft = 'u - eps*u_x = 0'\nright = 0\n[mesh]\npoints = [0, '1 - min(1/2, 2*eps*ln(N))', 1]";
        Function<String, Double> error = file -> Study.of(Problems.parse("p", file))
                .withGrid(Grid.of(1e-3, 1))
                .table(Rung.square(32))
                .uniform()
                .errors()
                .get(0);
        assertThat(error.apply(text)).isCloseTo(error.apply(plain), withinPercentage(1e-8));
    }

    @Test
    void aDamagedFormulaIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(23);
        List<String> pieces = List.of(
                "\\frac", "{", "}", "(", ")", "∂", "d", "/dx", "^", "2", "u", "x", "_", "'", "|", " ", "diff(", ",",
                "\\sin", "e", "ε", "a", "+", "\\sqrt", "²", "ₓ", "𝑢", "\\");
        int read = 0;
        for (int trial = 0; trial < 600; trial++) {
            String term = random.ints(1 + random.nextInt(7), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                solution("-εu'' + u = " + term);
                read++;
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).as(term).isExactlyInstanceOf(IllegalArgumentException.class);
            } catch (RuntimeException crash) {
                throw new AssertionError(term, crash);
            }
        }
        assertThat(read).isBetween(10, 300);
    }
}
