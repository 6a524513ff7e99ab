package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference solver on problem files: against closed forms and a separate spectral solver. */
class ReferenceTest {
    private static ProblemFamily file(String name) {
        return name.startsWith("example")
                ? Problems.builtIn(name.replace(".toml", ""))
                : Problems.read(Path.of("src/test/resources/solutions", name));
    }

    private static ProblemFamily typed(String lines) {
        return Problems.parse("p", lines.replace(";", "\n"));
    }

    private static Solution solve(ProblemFamily family, double eps, double mu, double tolerance, String... points) {
        return Study.of(family).withGrid(Grid.of(eps, mu)).solve(tolerance, List.of(points), Times.FINAL);
    }

    private static double value(Solution solution) {
        return solution.levels().iterator().next().u()[0];
    }

    private static void assertWithinTolerance(Solution solution) {
        Solution.Accuracy reached = solution.reference();
        assertThat(reached.shortfall())
                .as("eps = %s, mu = %s", solution.eps(), solution.mu())
                .isNull();
        assertThat(solution.error()).isLessThanOrEqualTo(reached.tolerance() * reached.size());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/solutions/values.csv", numLinesToSkip = 1)
    void meetsKnownValues(String name, double eps, Double mu, String x, double u, double tolerance, String mayRefuse) {
        Solution solution = solve(file(name), eps, mu == null ? 1 : mu, tolerance, x);
        if (mayRefuse != null && solution.reference().shortfall() != null) {
            assertThat(solution.reference().shortfall()).contains("ill-conditioned", "flow diverges from x = 0");
            assertThat(value(solution)).isNaN();
        } else {
            assertThat(solution.reference().shortfall()).isNull();
            assertThat(value(solution))
                    .isCloseTo(u, within(tolerance * solution.reference().size()));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"four-layers", "moving-layers", "moving-coefficients", "outflow-layer", "turning-point"})
    void meetsEveryExactSolutionOverTheWholeGrid(String name) {
        ProblemFamily family = Problems.builtIn(name);
        Grid.DECADES.eps().parallelStream().forEach(eps -> {
            for (double mu : family.usesMu() ? Grid.DECADES.mu() : List.of(1.0)) {
                assertWithinTolerance(solve(family, eps, mu, 1e-8));
            }
        });
    }

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsLayersShocksAndSpikesThatNobodyAnnounced(int seed) {
        Random random = new Random(new Random(seed).nextLong());
        List<String> shapes = List.of("tanh(%s)", "exp(-(%s)^2)", "1/(1 + (%s)^2)", "erf(%s)", "sech(%s)", "atan(%s)");
        boolean convects = random.nextBoolean();
        String width = convects ? "eps" : "sqrt(eps)";
        StringBuilder exact = new StringBuilder("cos(3*x) + exp((x - 1)/" + width + ")");
        for (int feature = 0; feature < 2; feature++) {
            exact.append(" + ")
                    .append(shapes.get(random.nextInt(shapes.size()))
                            .formatted("(x - " + (0.05 + 0.9 * random.nextDouble()) + ")/" + width));
        }
        boolean steady = seed % 3 != 0;
        String equation =
                (steady ? "" : "u_t") + " - eps*u_xx + (1 + x)*u" + (convects ? " + (2 - x)*u_x" : "") + " = f";
        ProblemFamily family = typed("equation = '" + equation + "';manufacture = 'f';exact = '"
                + (steady ? exact + "'" : "(" + exact + ")*cos(2*t) + t*x';T = 1"));
        assertWithinTolerance(
                solve(family, Math.pow(10, -16 * random.nextDouble()), 1, Math.pow(10, -4 - 5 * random.nextDouble())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1e-6  | equation='u_t - 0.1*u_xx + u_x = f';T=1;exact='exp(-((t - 0.4)/eps)^2)*cos(x) + t'
            4e-3  | equation='u_t - eps*u_xx + u_x = f';T=1;exact='exp(-((x - 0.2 - t/2)/eps)^2) + t'
            1e-8  | equation='-eps*u_xx + u_x = f';exact='exp(-((x^2 - 0.6*x + 0.09 - eps)/eps)^2) + x'
            1e-3  | equation='-eps*u_xx + u_x = f';exact='exp(-(sin(100*x)/eps)^2) + x'
            1e-12 | equation='u_t - eps*u_xx + cos(4*t)*(1 + x)*u_x = f';T=1;exact='sin(3*x + t)'
            1e-12 | equation='eps*u_t - eps*u_xx + u = f';T=1;exact='exp(-t/eps)*sin(pi*x) + x*t'
            1e-12 | equation='-eps*u_xx + x*u_x + 1e-4*u = f';domain=[-1, 1];exact='cos(x) + exp((x - 1)/eps)'
            1e-12 | equation='-k*u_xx + u = f';breaks=[0.4];exact='cos(3*x) + exp(-x/sqrt(eps))';[where];k=['eps', 1]
            1e-14 | equation='u_t - eps^2*u_xx - u = f';T=1;exact='(sin(20*x) + 1e-3*exp(-((x - 0.6)/eps - 7)^2))*sin(5*t)'
            1e-9  | equation='u_t - eps*u_xx + (x - 0.35)*u_x - u = f';T=1;exact='(x^2 + atan((x - 0.35)/sqrt(eps)))*t^2'
            1e-16 | equation='eps*u_xx + (x - 0.3)*u_x = f';exact='cos(x) + 1e-4*exp(-(x - 0.3)^2/eps)'
            1e-4  | equation='eps*u_xx + u = f';exact='sin(x/sqrt(eps)) + x'
            """)
    void solvesAwkwardProblems(double eps, String lines) {
        assertWithinTolerance(solve(typed("manufacture='f';" + lines), eps, 1, 1e-6));
    }

    /** The values are erf(1/2) times 50, erf(1), erfc(1/2), and 1.5 by symmetry. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1e-16 | sqrt(eps)       | 26.024993890652325 | equation='u_t = eps*u_xx';T=1;left=0;right=50;initial=50
            1e-12 | 0.3 + sqrt(eps) | 0.8427007929497149 | equation='u_t = eps*u_xx';T=0.25;left=-1;right=1;initial='sign(x - 0.3)'
            1e-8  | sqrt(eps)       | 0.4795001221869535 | equation='u_t = eps*u_xx';T=1.5;left='(1 + sign(t - 0.5))/2';right=0;initial=0
            1e-3  | 0               | 1.5                | equation='-eps*u_xx + x*u_x = 0';domain=[-1, 1];left=1;right=2
            2e-3  | 0               | 0                  | equation='-eps*u_xx + a*u_x = 0';domain=[-1, 1];breaks=[0];left=0;right=1;[where];a=[-0.9, '0.01 + 4*x^3']
            """)
    void solvesJumpsInTheDataAndTraps(double eps, String x, double u, String lines) {
        Solution solution = solve(typed(lines), eps, 1, 1e-7, x);
        assertThat(solution.reference().shortfall()).isNull();
        assertThat(value(solution))
                .isCloseTo(u, within(1e-7 * solution.reference().size()));
    }

    @Test
    void theEstimateCoversTheErrorAtAKinkThatTravels() {
        Solution solution = solve(
                typed("equation='u_t - eps*u_xx + u_x = 0';T=0.5;left='t';right=0;initial=0"), 1e-16, 1, 1e-3, "0.5");
        assertThat(Math.abs(value(solution)))
                .isLessThan(
                        solution.reference().estimate() * solution.reference().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1e-12 | within the budget | equation='u_t - eps*u_xx + u_x = 0';T=0.5;left=1;right=0;initial=0
            1e-8  | travelling        | equation='u_t - eps*u_xx + u = exp(-((x - t)/eps)^2)/eps';T=1;left=0;right=0;initial=0
            1e-3  | singular          | equation='eps*u_xx - x*u_x + u = 0';domain=[-1, 1];left=-1;right=1
            1e-12 | ill-conditioned   | equation='-u_xx + u = f';manufacture='f';exact='tanh((x - 0.37)/eps)'
            """)
    void saysWhatIsOutOfReach(double eps, String cause, String lines) {
        assertThat(solve(typed(lines), eps, 1, 1e-6).reference().shortfall()).contains(cause, "reached");
    }

    @Test
    void aPointKeepsItsOffset() {
        Solution.Nodes nodes = solve(file("spike.toml"), 1e-16, 1, 1e-6, "1 - eps", "0.3 + 2*eps", "1/3")
                .nodes();
        assertThat(nodes.anchor()).containsExactly(1, 0.3, 1.0 / 3);
        assertThat(nodes.offset()).containsExactly(new double[] {-1e-16, 2e-16, 0}, within(1e-30));
    }

    @ParameterizedTest
    @CsvSource({"four-layers, false", "moving-layers, true", "turning-point, true"})
    void theEstimatorAgreesWithTheExactSolution(String name, boolean richardson) {
        Study study = Study.of(Problems.builtIn(name))
                .withGrid(new Grid(List.of(1.0, 1e-16), List.of(1.0, 1e-8)))
                .withRichardson(richardson);
        List<Rung> ladder = Rung.square(64, 256, 1024);
        ErrorTable exact = study.table(ladder);
        ErrorTable reference = study.withEstimator(Estimator.REFERENCE).table(ladder);
        assertThat(reference.estimator()).isEqualTo(Estimator.REFERENCE);
        for (int row = 0; row < exact.rows().size(); row++) {
            for (int rung = 0; rung < ladder.size(); rung++) {
                assertThat(reference.rows().get(row).errors().get(rung))
                        .isCloseTo(exact.rows().get(row).errors().get(rung), withinPercentage(0.3));
            }
        }
    }

    @Test
    void onlyTheReferenceSeesASpikeThatEveryMeshMisses() {
        Study study = Study.of(file("spike.toml")).withGrid(Grid.of(1e-8, 1));
        assertThat(study.table(Rung.square(1024)).uniform().errors().get(0)).isLessThan(0.01);
        assertThat(study.withEstimator(Estimator.REFERENCE)
                        .table(Rung.square(1024))
                        .uniform()
                        .errors()
                        .get(0))
                .isCloseTo(Math.sqrt(Math.PI), within(0.01));
    }

    @Test
    void interpolatingIsTheDoubleMeshWhereMeshesNestAndAnotherWhereNot() {
        Study study = Study.of(Problems.builtIn("example-2")).withGrid(Grid.of(1e-16, 1));
        ToDoubleFunction<Study> ratio = chosen -> chosen.withEstimator(Estimator.INTERPOLATED)
                        .table(Rung.square(256))
                        .uniform()
                        .errors()
                        .get(0)
                / chosen.table(Rung.square(256)).uniform().errors().get(0);
        assertThat(ratio.applyAsDouble(study.withMesh(MeshKind.UNIFORM))).isCloseTo(1, within(1e-9));
        assertThat(ratio.applyAsDouble(study.withMesh(MeshKind.SHISHKIN))).isBetween(0.5, 0.99);
    }

    @Test
    void anErrorThatTheReferenceCannotResolveIsNoNumber() {
        Study study = Study.of(file("repulsive.toml"))
                .withGrid(new Grid(List.of(0.1, 1e-4), List.of(1.0)))
                .withEstimator(Estimator.REFERENCE);
        ErrorTable table = study.table(Rung.square(64));
        assertThat(table.isComplete()).isFalse();
        assertThat(table.rows().get(0).lastError()).isPositive();
        assertThat(table.warnings()).singleElement().asString().contains("eps = 1e-4", "ill-conditioned");
        assertThat(new Verifier(Claim.PAPER, List.of(64, 128, 256, 512), List.of())
                        .verify(study)
                        .warnings())
                .anyMatch(warning -> warning.contains("ill-conditioned"));
    }

    @ParameterizedTest
    @CsvSource({
        "repulsive.toml, 5e-4, 16384, flow diverges",
        "diverging-flow.toml, 1e-3, 16384, flow diverges",
        "diverging-flow.toml, 1e-3, 64, flow diverges",
        "diverging-flow.toml, 1e-2, 64, is off by"
    })
    void aPlainSolveRefusesWhatItWouldGetWrong(String name, double eps, int cells, String cause) {
        assertThatThrownBy(() ->
                        Study.of(file(name)).withGrid(Grid.of(eps, 1)).solve(new Rung(cells, 1), Times.FINAL, false))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aPlainSolveTakesAReactionThatChangesSignButNoResonance() {
        Study study =
                Study.of(file("sign-change.toml")).withGrid(Grid.of(1e-2, 1)).withEstimator(Estimator.REFERENCE);
        assertThat(study.solve(new Rung(4096, 1), Times.FINAL, false).warnings())
                .isEmpty();
        assertThat(study.table(Rung.square(2048, 4096)).uniform().orders().get(0))
                .isCloseTo(1, within(0.03));
        assertThatThrownBy(() -> Study.of(typed("equation='u_xx + pi^2*u = 1';left=0;right=0"))
                        .solve(new Rung(256, 1), Times.FINAL, false))
                .hasMessageContaining("singular");
    }
}
