package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.Problems;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Systems, shifts, Caputo derivatives, time meshes and implicit meshes, each beside the older features. */
class ExtendedEquationsTest {
    private static final String PAIR = "manufacture=['f', 'g'];exact=['2 + cos(2*t)*sin(3*x + t)', 'exp(x - t)'];T=1";

    private static Study study(String lines, double eps) {
        return Study.of(Problems.parse("p", lines.replace("PAIR", PAIR).replace(';', '\n')))
                .withGrid(Grid.of(eps, eps / 2));
    }

    private static double error(Study study, int cells) {
        return study.table(Rung.square(cells)).uniform().errors().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2   | equation=['u_t = eps1*u_xx - v_x + f', 'v_t = eps2*v_xx + t*u - u_x + g'];PAIR
            2   | equation=['u_t = eps*u_xx - u*v + f', 'v_t = (mu*(1 + u^2)*v_x)_x + sin(u_x) + g'];PAIR
            2   | equation=['u_t = (k*u_x)_x + v + f', 'v_t = v_xx + u + g'];PAIR;breaks=[0.5];interface=['jump(k*u_x)', 'jump(v_x)'];left=['u - u_x', 'v_x + u - v'];[where];k=[1, 2]
            2   | equation=['u_t = u_xx + v(x, t - 0.5) + f', 'v_t = v_xx + u(x + 0.3, t) + g'];PAIR
            2   | equation=['u_t = u_xx + v^2 + f', 'v_t = v_xx + u + g'];PAIR;[time];nodes='T*(j/M)^2'
            2   | equation='u_t = u_xx + u*u(x - 0.21) + f';manufacture='f';exact='cos(x + t)';T=1
            2   | equation='u_t = u_xx - u + f';manufacture='f';exact='cos(x + 3*t)';T=2;[time];points=[0, 0.5, 'T'];cells=['M/2', 'M/2']
            1.5 | equation='caputo(u, 0.5) = u_xx - u^3 + f';manufacture='f';exact='x^2*(1 + t^2)';T=1
            1.7 | equation='D^0.3 u + x*D_t^0.1 u = u_xx + u(x - 2) + f';manufacture='f';exact='x*t^0.3 + t^2';T=1;[time];nodes='(j/M)^7'
            1.5 | equation=['D^0.5 u = u_xx + v + f', 'D^0.2 v = v_xx - u + g'];manufacture=['f', 'g'];exact=['x*t^2', 't^3'];T=1
            1   | equation='u_t + D^0.5 u = u_xx + f';manufacture='f';exact='x^2*t^2';T=1
            """)
    void eachHasItsOrderOnAManufacturedSolution(double order, String lines) {
        Study study = study(lines, 0.5)
                .withMesh(MeshKind.UNIFORM)
                .withSpace(SpaceScheme.CENTRAL)
                .withSlopes(2);

        assertThat(study.table(Rung.square(200, 400)).uniform().orders().get(0)).isCloseTo(order, within(0.15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equation='-eps*u_xx + 2*u - u(x - 0.3) = 1';left='x';right=0 | -eps*U_xx + 2*U - U(x - 0.3) = 1
            equation='D^0.4 u = eps*u_xx + x';T=1;left=0;right=0;initial=0;[time];nodes='(j/M)^3' | caputo(U, 0.4) = eps*U_xx + x
            """)
    void aTypedRowIsTheNamedScheme(String lines, String row) {
        Rung size = new Rung(48, 20);

        assertThat(finalValues(study(lines + ";[scheme];row='" + row + "'", 0.1), size))
                .containsExactly(finalValues(study(lines + ";[scheme];space='central'", 0.1), size), within(1e-12));
    }

    private static double[] finalValues(Study study, Rung size) {
        return study.withMesh(MeshKind.UNIFORM)
                .solve(size, Times.FINAL, false)
                .levels()
                .iterator()
                .next()
                .u();
    }

    @Test
    void aRowSeesTheCurrentStep() {
        Study study = study(
                "equation='u_t = u_xx + 1';T=1;left='u_x = 0';right='u_x = 0';initial=0;"
                        + "[time];nodes='(j/M)^2';[scheme];row='U_t = U_xx + 1/dt'",
                1);

        assertThat(finalValues(study, new Rung(8, 20))[4]).isCloseTo(20, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'D_t^{\\alpha} u - \\varepsilon u_{xx} = x'        | 'caputo(u, alpha) - eps*u_xx = x'
            '\\partial_t^\\alpha u(x,t) - εu_xx = x'          | 'caputo(u, alpha) - eps*u_xx = x'
            'u_t - εu_xx + 2u(x,t) - u(x-α,t) = x'            | 'u_t - eps*u_xx + 2*u - u(x - alpha) = x'
            ['∂u_1/∂t - \\varepsilon_1 ∂²u_1/∂x² + 2u_1 - u_2 = x', '∂u_2/∂t - ε_2 ∂²u_2/∂x² + u_2 = u_1'] | ['u_t - eps*u_xx + 2*u - v = x', 'v_t - mu*v_xx + v = u']
            """)
    void pastedNotationMeansTheSame(String pasted, String plain) {
        String data = ";T=1;left=0;right=0;initial=0;[where];alpha=0.25";
        Rung size = new Rung(32, 8);

        assertThat(finalValues(study("equation=" + pasted + data, 0.1), size))
                .containsExactly(finalValues(study("equation=" + plain + data, 0.1), size), within(1e-13));
    }

    @Test
    void aSystemsNormsJoinThoseOfItsUnknowns() {
        String u = "cos(x) + exp(-x/sqrt(eps))";
        String v = "3*sin(4*x)";
        String mesh = ";[mesh];points=[0, 0.25, 1]";
        Study system = study(
                "equation=['-eps*u_xx + u = f', '-2*v_xx + v = g'];manufacture=['f', 'g'];exact=['" + u + "', '" + v
                        + "']" + mesh,
                0.01);
        Study first = study("equation='-eps*u_xx + u = f';manufacture='f';exact='" + u + "'" + mesh, 0.01);
        Study second = study("equation='-2*u_xx + u = f';manufacture='f';exact='" + v + "'" + mesh, 0.01);
        ToDoubleBiFunction<Study, String> in =
                (study, norm) -> error(study.withMeasure(Measure.UNSTATED.withNorm(norm)), 32);

        for (String norm : List.of("nodes", "everywhere")) {
            assertThat(in.applyAsDouble(system, norm))
                    .isCloseTo(
                            Math.max(in.applyAsDouble(first, norm), in.applyAsDouble(second, norm)),
                            withinPercentage(1e-4));
        }
        for (String norm : List.of("l2", "energy", "balanced")) {
            assertThat(in.applyAsDouble(system, norm))
                    .isCloseTo(
                            Math.hypot(in.applyAsDouble(first, norm), in.applyAsDouble(second, norm)),
                            withinPercentage(1e-4));
        }
        assertThat(in.applyAsDouble(system, "integral(abs(e2))"))
                .isCloseTo(in.applyAsDouble(second, "l1"), withinPercentage(1e-4));
        assertThat(in.applyAsDouble(system, "maximum(abs(error(u)))"))
                .isCloseTo(error(first, 32), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            equation=['-eps*u_xx + 3*u - v = 1', '-mu^2*v_xx - u + 2*v = x'];left=0;right=0
            equation=['-eps*u_xx - u_x + 3*u - v = 1', '-mu^1.5*v_xx + v_x - u + 2*v = x'];left=0;right=0
            equation='-eps*u_xx + 3*u - u(x - 1) = 1';domain=[0, 2];breaks=[1];left=1;right=0
            equation='-eps*u_xx + u_x + 3*u - u(x - eps/2) = 1';left=1;right=0
            equation='D^0.5 u - eps*u_xx + u = t^2';T=1;left=0;right=0;initial=0
            """)
    void theDefaultMeshConvergesUniformly(String lines) {
        for (double eps : List.of(1e-4, 1e-10)) {
            List<Double> errors =
                    study(lines, eps).table(Rung.square(96, 768)).uniform().errors();

            assertThat(errors.get(1)).isLessThan(errors.get(0) / 4).isLessThan(0.01);
        }
    }

    @Test
    void theMeshThatARefusalShowsConverges() {
        String lines = "equation='-eps*u_xx + 3*u - u(x - 0.4) = 1';left=1;right=0";
        String refusal = catchThrowable(() -> error(study(lines, 1e-8), 96)).getMessage();
        List<Double> errors = study(lines + ";" + refusal.substring(refusal.lastIndexOf("[mesh]")), 1e-8)
                .table(Rung.square(216, 1728))
                .uniform()
                .errors();

        assertThat(errors.get(1)).isLessThan(errors.get(0) / 4).isLessThan(0.01);
    }

    @Test
    void aMonitorIsEquidistributed() {
        Solution solution = study(
                        "equation='-eps*u_xx - u_x = 1';left=0;right=0;[mesh];monitor='sqrt(1 + U_x^2)'", 1e-6)
                .solve(new Rung(64, 1), Times.FINAL, false);
        double[] x = solution.nodes().x();
        double[] u = solution.levels().iterator().next().u();
        DoubleSummaryStatistics arcs = IntStream.range(0, 64)
                .mapToDouble(i -> Math.hypot(x[i + 1] - x[i], u[i + 1] - u[i]))
                .summaryStatistics();

        assertThat(arcs.getMax() - arcs.getMin()).isLessThan(2.1e-8 * arcs.getAverage());
    }

    @Test
    void aRootPlacesNodesAsItsClosedFormDoes() {
        Function<String, double[]> nodes =
                formula -> study("equation='u_xx = 1';left=0;right=0;[mesh];nodes='" + formula + "'", 1)
                        .solve(new Rung(16, 1), Times.FINAL, false)
                        .nodes()
                        .x();

        assertThat(nodes.apply("root(s^(1/30) - i/N, s, 0, 1)"))
                .usingComparatorWithPrecision(1e-13)
                .containsExactly(nodes.apply("(i/N)^30"));
        assertThat(nodes.apply("root(s^(1/30) - i/N, s, 0, 1)")[1])
                .isCloseTo(Math.pow(16, -30), withinPercentage(1e-11));
    }

    @Test
    void aMeshThatDoesNotSettleGivesNoNumber() {
        Study study = study("equation='u_xx = 1';left=0;right=0;[mesh];monitor='if(h*N < 1, 1/9, 9)*(1 + x)'", 1);

        assertThatThrownBy(() -> study.solve(new Rung(16, 1), Times.FINAL, false))
                .hasMessageContaining("p:5: monitor: the mesh does not settle at N = 16");
    }

    /** Outside the layers the solution is linear, so its second differences are rounding alone, which the root magnifies. */
    @ParameterizedTest
    @CsvSource({"1e-2, 1024", "1e-6, 64", "1e-6, 1024"})
    void aMonitorOfSecondDifferencesSettlesAsFarAsRoundingAllows(double eps, int cells) {
        Study study = study(
                        "equation='-eps^2*u_xx + u = 1 + x';exact='1 + x - exp(-x/eps) - 2*exp((x - 1)/eps)';[mesh];monitor='integral(sqrt(abs(U_xx))) + sqrt(abs(U_xx))'",
                        eps)
                .withSpace(SpaceScheme.CENTRAL);

        assertThat(error(study, cells) * cells * cells).isBetween(1.0, 10.0);
    }
}
