package dev.layerbench.verification.internal.formula.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.problem.Field;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Derivative;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Separation;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaPropertiesTest {
    private static final Constants PARAMETERS = new Constants(0.3, 0.7);
    private static final List<String> FUNCTIONS = Op.functions().entrySet().stream()
            .filter(entry -> entry.getValue().arity() == 1)
            .map(Map.Entry::getKey)
            .toList();

    private final Algebra algebra = new Algebra();
    private final Random random = new Random(11);

    private Expr parse(String text) {
        return new Resolver(algebra, Map.of(), Set.of()).known(Parser.formula(new Place(1, "f", text, 0)));
    }

    private String randomFormula(int depth) {
        if (depth == 0) {
            return List.of("x", "x", "t", "t", "eps", "mu", "2", "0.5").get(random.nextInt(8));
        }
        String a = randomFormula(depth - 1);
        String b = randomFormula(random.nextInt(depth));
        return switch (random.nextInt(8)) {
            case 0, 1 -> FUNCTIONS.get(random.nextInt(FUNCTIONS.size())) + "(" + a + ")";
            case 2 -> List.of("min", "max", "pow").get(random.nextInt(3)) + "(" + a + ", " + b + ")";
            default -> "(" + a + ")" + "+-**/^".charAt(random.nextInt(6)) + "(" + b + ")";
        };
    }

    /** Walks the tree, with none of the compiler's rewriting. */
    private static double direct(Expr formula, double x, double t) {
        return formula.<Double>fold((node, done) -> switch (node.op()) {
            case X -> x;
            case T -> t;
            default ->
                node.operands().isEmpty()
                        ? PARAMETERS.valueOf(node)
                        : node.op().apply(done.apply(node.left()), done.apply(node.right()));
        });
    }

    private static boolean isTame(Expr formula, double x, double t) {
        return formula.nodes().stream()
                .mapToDouble(node -> Math.abs(direct(node, x, t)))
                .allMatch(value -> value > 1e-3 && value < 1e3);
    }

    @Test
    void derivativesAgreeWithDifferences() {
        int checked = 0;
        for (int run = 0; run < 4000; run++) {
            String text = randomFormula(3);
            Expr formula = parse(text);
            Op variable = random.nextBoolean() ? Op.X : Op.T;
            DoubleUnaryOperator difference = h -> variable == Op.X
                    ? (direct(formula, 0.37 + h, 0.61) - direct(formula, 0.37 - h, 0.61)) / (2 * h)
                    : (direct(formula, 0.37, 0.61 + h) - direct(formula, 0.37, 0.61 - h)) / (2 * h);
            double expected = difference.applyAsDouble(1e-6);
            double derived = direct(new Derivative(algebra).of(formula, variable), 0.37, 0.61);
            if (isTame(formula, 0.37, 0.61)
                    && Double.isFinite(derived)
                    && Math.abs(expected - difference.applyAsDouble(2e-6)) < 1e-6) {
                assertThat(derived).as(text).isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(2500);
    }

    @Test
    void separatingAnchoringAndSamplingKeepTheValue() {
        double[] anchors = {0, 0.5, 1};
        double[] offsets = {0.21, -0.13, -0.19};
        int checked = 0;
        for (int run = 0; run < 3000; run++) {
            String text = randomFormula(4);
            Expr formula = parse(text);
            Field field = CompiledFormula.separated(algebra, formula, 1).bind(PARAMETERS);
            Field.Sampler sampler = field.sampler(anchors, offsets);
            double[] sampled = new double[3];
            sampler.sample(0.2, sampled);
            sampler.sample(0.61, sampled);
            for (int i = 0; i < 3; i++) {
                double expected = direct(formula, anchors[i] + offsets[i], 0.61);
                // A formula that rounding alone can move, such as acos(x/x), has no one value to keep.
                if (isTame(formula, anchors[i] + offsets[i], 0.61) && !text.matches(".*(asin|acos|arcsin|arccos).*")) {
                    assertThat(new double[] {sampled[i], field.at(anchors[i], offsets[i], 0.61)})
                            .as(text)
                            .containsExactly(
                                    new double[] {expected, expected}, within(1e-8 * (1 + Math.abs(expected))));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(3000);
    }

    @ParameterizedTest
    @CsvSource({
        "exp(x + t), 1, 1",
        "x*exp(-(1 - x)/eps - 2*t), 1, 1",
        "sin(x + t), 1, 2",
        "cos(3*(x - t)) + sin(t/eps - x^2), 1, 4",
        "exp(x + t - 1000), 1000, 0",
        "exp((x - t)/eps), 1, 0",
        "sin(x - t)/(x - t), 1, 0",
        "sin(x*t), 1, 0"
    })
    void aFunctionOfASumSeparatesWhereThatLosesNothing(String text, double endTime, int products) {
        Expr formula = parse(text);
        Separation parts = Separation.withSums(algebra, formula, endTime);
        assertThat(parts.products()).hasSize(products);
        assertThat(parts.rest()).isSameAs(products == 0 ? formula : algebra.constant(0));
        assertThat(CompiledFormula.separated(algebra, formula, endTime)
                        .bind(PARAMETERS)
                        .at(0, 0.3, endTime))
                .isCloseTo(direct(formula, 0.3, endTime), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-9, 0.02, 1, 30, 229, 745, 1e5})
    void functionsOfArraysAreWithinThreeUnitsOfMaths(double size) {
        double[] x = random.doubles(20_000, -size, size).toArray();
        x[0] = 0;
        x[1] = Math.PI;
        x[2] = Math.PI / 2;
        double[][] found = {x.clone(), x.clone(), x.clone()};
        boolean large = ArrayFunctions.exp(found[0], found[0], x.length, new double[x.length]);
        ArrayFunctions.sin(found[1], found[1], x.length);
        ArrayFunctions.cos(found[2], found[2], x.length);
        assertThat(large).isEqualTo(size > Op.LARGE);
        assertThat(new double[] {found[0][0], found[1][0], found[2][0], found[1][2]})
                .containsExactly(1, 0, 1, 1);
        List<Op> functions = List.of(Op.EXP, Op.SIN, Op.COS);
        for (int which = 0; which < 3; which++) {
            for (int i = 0; i < x.length; i++) {
                double expected = functions.get(which).applyUnlessLarge(x[i], x[i]);
                double actual = found[which][i];
                assertThat(
                                Double.isNaN(expected)
                                        ? Double.isNaN(actual)
                                        : Math.abs(actual - expected) <= 3 * Math.ulp(expected))
                        .as("%s(%s)", functions.get(which), x[i])
                        .isTrue();
            }
        }
    }

    @Test
    void theParserAnswersOrRefuses() {
        List<String> pieces = List.of(
                "x", "2", ".", "e", "1e", "(", ")", "+", "-", "*", "**", "^", ".^", ",", "sin", "max", " ", "u", "'",
                "²", "ε", "=", "_", "\uD835");
        int answered = 0;
        for (int run = 0; run < 30_000; run++) {
            String text = random.ints(random.nextInt(8), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                parse(text);
                answered++;
            } catch (Refusal refusal) {
                assertThat(refusal.describe("file")).startsWith("file:1: f");
            }
        }
        assertThat(answered).isGreaterThan(300);
    }

    @ParameterizedTest
    @CsvSource({
        "(1 - x)/eps, 1",
        "1/eps - x/eps, 1",
        "(1 - x^2)/eps, 2",
        "(4 - (1 + x)^2)/eps, 4",
        "-(x - 1)*(2 + sin(0*x))/eps, 2"
    })
    void aFormulaSeesAnOffsetBelowTheSpacingOfDoubles(String text, double expected) {
        assertThat(CompiledFormula.separated(algebra, parse(text))
                        .bind(new Constants(1e-20, 1))
                        .at(1, -1e-20, 0))
                .isCloseTo(expected, within(1e-14));
    }
}
