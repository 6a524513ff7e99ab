package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparisons and {@code at}, where a layer is thinner than the rounding of x. */
class BetweenNodesTest {
    private static final String LAYER =
            "equation='-eps*u_xx + u_x = f';manufacture='f';exact='exp((x - 1)/eps) + exp(2*(x - 1)/eps)';[where];tau='2*eps*ln(N)';[mesh];";

    private static double error(String lines, double eps) {
        return Study.of(Problems.parse("p", lines.replace(";", "\n")))
                .withGrid(Grid.of(eps, 1))
                .table(Rung.square(32))
                .uniform()
                .errors()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(1 - tau < 1 - tau/2, 1 - tau, 0.5)",
                "if(1 - tau < 1, 1 - tau, 0.5)",
                "if(max(0.5, 1 - tau) >= 1 - tau/2, 0.5, 1 - tau)",
                "if((1 - tau)/2 = 0.5 - tau, 0.5, 1 - tau)",
                "if(0.1 + 0.2 - tau <= 0.3 - tau, 1 - tau, 0.5)",
            })
    void aComparisonSeesADifferenceOfTheSizeOfALayer(String point) {
        assertThat(error(LAYER + "points=[0, '" + point + "', 1]", 1e-16))
                .isEqualTo(error(LAYER + "points=[0, '1 - tau', 1]", 1e-16));
    }

    @ParameterizedTest
    @CsvSource({"'x <= max(0.5, 1 - tau)', i <= N/2", "x < 1, i < N"})
    void soDoesOneWithX(String byPlace, String byIndex) {
        String method = LAYER + "points=[0, '1 - tau', 1];[scheme];row='-eps*U_xx + if(%s, U_back, U_central) = f'";

        assertThat(error(method.formatted(byPlace), 1e-16)).isEqualTo(error(method.formatted(byIndex), 1e-16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"at(f, x - hl/2)", "at(f, (prev(x) + x)/2)", "prev(at(f, x + hr/2))"})
    void aValueBetweenTheNodesKeepsItsOffset(String source) {
        String method = LAYER + "points=[0, '1 - tau', 1];[scheme];row='-eps*U_xx + U_back = %s'";

        assertThat(error(method.formatted(source), 1e-17))
                .isCloseTo(error(method.formatted("at(f, x - hl/2)"), 1e-8), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "'at(f, x - 2*hl)', outside the row's two cells",
        "'at(U, x - hl/2)', takes a known F",
        "f(x - hl/2), 'write at(f, x - hl/2)'"
    })
    void otherPlacesAreRefused(String source, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> error(LAYER + "points=[0, 1];[scheme];row='-eps*U_xx + U_back = " + source + "'", 0.1))
                .withMessageContaining(cause);
    }
}
