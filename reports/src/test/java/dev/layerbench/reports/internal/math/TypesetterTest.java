package dev.layerbench.reports.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesetterTest {
    private static Syntax parsed(String text) {
        return Parser.formula(new Place(0, "", text, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -eps*u_xx + (1 + x)*u_x;   -\\varepsilon \\,{u}_{xx} + ( 1 + x) \\,{u}_{x}
            a - (b - c);               a - ( b - c)
            -x^2 + (-x)^2;             -{x}^{2} + {( -x) }^{2}
            (x + 1)/(2*mu);            \\frac{x + 1}{2\\,\\mu }
            1/2*x;                     ( 1/2) \\,x
            2*3 + a*(1 - x);           2 \\cdot 3 + a \\cdot ( 1 - x)
            2.5e-8*tau1;               2.5 \\cdot {10}^{-8}\\,{\\tau }_{1}
            sin(x)^2;                  {( \\mbox{\\upshape sin}( x) ) }^{2}
            sqrt(abs(dt));             \\sqrt{| \\Delta t| }
            (k*u_x)_x;                 {( k\\,{u}_{x}) }_{x}
            caputo(u, 0.5);            {{D}_{t}}^{0.5}u
            """)
    void setsWhatAPaperWould(String typed, String latex) {
        assertThat(Typesetter.of(parsed(typed)).latex().replace("\\allowbreak ", ""))
                .isEqualToIgnoringWhitespace(latex);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "N > 4 and (eps <= 1/N or mu >= 1); N > 4 and (eps <= 1/N or mu >= 1)",
                "0 < eps ≤ N^{-2}; 0 < eps and eps <= N^-2"
            })
    void keepsTheDirectionAndTheGroupingOfAnAssumption(String typed, String plain) {
        assertThat(Typesetter.of(Parser.assumption(new Place(0, "", typed, 0))).plain())
                .isEqualTo(plain);
    }

    private static String random(Random random, int depth) {
        if (depth == 0) {
            return List.of("x", "2", "0.5", "1e-4", "2.5e-4").get(random.nextInt(5));
        }
        String form = List.of(
                        "(%s)+(%s)",
                        "(%s)-(%s)",
                        "(%s)*(%s)",
                        "(%s)/(%s)",
                        "(%s)^(%s)",
                        "-(%s)",
                        "coth(%s)",
                        "pow(%s, %s)",
                        "abs(%s)",
                        "min(%s, %s)")
                .get(random.nextInt(10));
        return form.formatted(random(random, random.nextInt(depth)), random(random, random.nextInt(depth)));
    }

    private static double value(Syntax node) {
        if (node.operands().isEmpty()) {
            return node.op() == null ? 0.7 : Double.parseDouble(node.text());
        }
        return node.op()
                .apply(
                        value(node.operands().get(0)),
                        value(node.operands().get(node.operands().size() - 1)));
    }

    @Test
    void droppingBracketsNeverChangesAValue() {
        Random random = new Random(1);
        int compared = 0;
        for (int trial = 0; trial < 3000; trial++) {
            Syntax formula = parsed(random(random, 5));
            double value = value(formula);
            String plain = Typesetter.of(formula).plain();
            if (Double.isFinite(value) && Math.abs(value) < 1e6) {
                assertThat(value(parsed(plain))).as(plain).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(2000);
    }

    @Test
    void aFormulaTooLongToReadIsLeftToTheFile() {
        assertThat(Typesetter.of(parsed("x" + " + x".repeat(300))).plain()).contains("see the file");
    }
}
