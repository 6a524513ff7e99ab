package dev.layerbench.verification.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.study.Times;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final String DATA = "\nleft = 0\nright = 1\nT = 2\ninitial = 'x'\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '@',
            value = {
                "\"u_t = u_xx + u_zz\" | third space variable",
                "\"u_t = div(u)\" | several space variables",
                "\"u_t = u_xx + u'(x - 0.1, t)\" | shifted value of a derivative",
                "\"u_t = D_x^1.5 u\" | fractional",
                "\"u_t = u_xx + int(u, 0, 1)\" | integral",
                "\"u_t = u_xxxx\" | higher order",
                "\"u_t = u_xx + u(x, t/2)\" | constant tau",
                "\"u_t = u_xx + u(x, t - 1) + u(x, t - 0.5)\" | second delay",
                "\"u_t = u_xx + delta(x - t)\" | constant x",
                "\"u_t = u_xx^3\" | nonlinear in u_xx",
                "\"u_t = u_xx\"; breaks = [0.5]; interface = \"jump(u) = 1\" | lets u jump"
            })
    void whatIsOutOfScopeIsNamedWithTheWayOn(String equation, String limit) {
        assertThatThrownBy(() -> Problems.parse("p", "equation = " + equation.replace(';', '\n') + DATA))
                .hasMessageContaining(limit)
                .hasMessageContaining("--solver")
                .hasMessageNotContaining("*(...)");
    }

    @ParameterizedTest
    @CsvSource({
        "four-layers, 1e-32, 1, true",
        "four-layers, 1e-16, 1, false",
        "four-layers, 1e-32, 1e-16, false",
        "example-2, 1e-32, 1, false",
        "burgers-huxley, 1e-32, 1, true",
        "outflow-corner, 7e-18, 1, true",
        "outflow-corner, 1e-16, 1, false",
        "corner-layers, 1e-20, 1, false"
    })
    void aManufacturedSourceThatCancelsTooMuchIsWarnedOf(String name, double eps, double mu, boolean warned) {
        Study study = Study.of(Problems.builtIn(name)).withGrid(Grid.of(eps, mu));

        assertThat(study.table(Rung.square(32)).warnings().stream().anyMatch(text -> text.contains("cancels")))
                .isEqualTo(warned);
    }

    /** The exact solution is 0/0 at x = 0.25, which is a node of the even mesh that finds the flow, and of no mesh of the file's. */
    @Test
    void lookingForThatWarningFailsNoTable() {
        Study study = Study.of(Problems.parse("p", """
                        equation = "u_t - eps*u_xx + u*u_x = f"
                        T = 1
                        manufacture = "f"
                        exact = "1 + t*x*x + sin(x - 0.25)/(x - 0.25)"
                        [mesh]
                        points = [0, 0.3, 1]
                        """)).withGrid(Grid.of(1e-6, 1));

        assertThat(study.table(Rung.square(128)).uniform().errors().get(0)).isCloseTo(5.030e-3, withinPercentage(0.1));
    }

    @Test
    void aJumpInsideAFluxNeedsItsBreak() {
        assertThatThrownBy(() -> Problems.parse("p", "equation = 'u_t = ((2 + sign(x - 0.5))*u_x)_x'" + DATA))
                .hasMessageContaining("jumps at x = 0.5");
    }

    @ParameterizedTest
    @CsvSource({"u_xx = log(x - 2), false", "u_t = u_xx + log(x - 2), false", "u_t = u_xx + log(x - 2 - t), true"})
    void aFaultGivesATimeOnlyIfItsTermHasOne(String equation, boolean timed) {
        Throwable fault = catchThrowable(() -> Study.of(Problems.parse("p", "equation = '" + equation + "'" + DATA))
                .table(Rung.square(16)));

        assertThat(fault.getMessage()).contains("the source is NaN");
        assertThat(fault.getMessage().contains("t = 0")).isEqualTo(timed);
    }

    /** Were the time to grow with the square of the length, this would not end. */
    @ParameterizedTest
    @ValueSource(strings = {"\r", "\n", "\r\n", " \n", "#\n", " "})
    void aLongRunOfEmptyLinesKeepsTheNumbersOfTheOthers(String unit) {
        int count = 220_000 / unit.length();
        int line = unit.equals(" ") ? 1 : count + 1;

        assertThatThrownBy(() -> Problems.parse("p", unit.repeat(count) + "equation = 'u_t = u_xx + nothing'" + DATA))
                .hasMessageStartingWith("p:" + line + ":");
    }

    @Tag("slow")
    @Test
    void anyFormulaIsReadOrRefusedButNeverCrashes() {
        List<String> atoms = List.of(
                "u",
                "u_x",
                "u'",
                "u_xx",
                "u_t",
                "x",
                "t",
                "eps",
                "2",
                "0",
                "k",
                "k'",
                "u(x, t - 1)",
                "delta(x - 0.5)",
                "f");
        List<String> forms = List.of(
                "# + #",
                "# - #",
                "#*#",
                "#/#",
                "#^#",
                "(#)",
                "(#)_x",
                "(#)'",
                "(#)_t",
                "exp(#)",
                "abs(#)",
                "max(#, #)",
                "u(#)",
                "jump(#)",
                "# #",
                "#,");
        Random random = new Random(15);
        int read = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String formula = "#";
            for (int grown = random.nextInt(4); grown >= 0; grown--) {
                formula = formula.replaceFirst("#", forms.get(random.nextInt(forms.size())));
            }
            while (formula.contains("#")) {
                formula = formula.replaceFirst("#", atoms.get(random.nextInt(atoms.size())));
            }
            String text = List.of(
                                    "equation = \"u_t = u_xx + f + #\"\nleft = 0",
                                    "equation = \"u_t = u_xx + f\"\nleft = \"# = 1\"",
                                    "equation = \"u_t = u_xx + f\"\nleft = 0\ninterface = \"jump(u_x) = #\"")
                            .get(trial % 3)
                            .replace("#", formula)
                    + "\nright = 0\ninitial = 0\nT = 2\nbreaks = [0.5]\n[where]\nk = ['1 + x', 2]\nf = 1";
            try {
                Study.of(Problems.parse("p", text))
                        .withThreads(1)
                        .withMesh(MeshKind.UNIFORM)
                        .withGrid(Grid.of(0.5, 1))
                        .solve(new Rung(8, 2), Times.FINAL, false);
                read++;
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).as(text).isExactlyInstanceOf(IllegalArgumentException.class);
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
        assertThat(read).isBetween(150, 1350);
    }
}
