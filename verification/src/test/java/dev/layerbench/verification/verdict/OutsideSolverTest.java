package dev.layerbench.verification.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OutsideSolverTest {
    private interface ErrorLaw {
        double at(double eps, double n, double m);
    }

    private static Arguments law(String claim, Verdict verdict, ErrorLaw law) {
        return Arguments.of(claim, verdict, law);
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                law("1/N", Verdict.CONFIRMED, (eps, n, m) -> 3 / n),
                law("1/N", Verdict.REFUTED, (eps, n, m) -> Math.log(n) / n),
                law("1/N", Verdict.REFUTED, (eps, n, m) -> (1 - Math.log(eps)) / n),
                law("N^-4", Verdict.REFUTED, (eps, n, m) -> (1 - Math.log(eps)) / Math.pow(n, 4)),
                law("1/N", Verdict.REFUTED, (eps, n, m) -> Math.pow(eps, -0.05) / n),
                law("sqrt(eps)/N", Verdict.REFUTED, (eps, n, m) -> Math.pow(eps, 0.25) / n),
                law("1/N + dt^2", Verdict.CONFIRMED, (eps, n, m) -> 1 / n + 1 / (m * m)),
                law("1/N + dt^2", Verdict.REFUTED, (eps, n, m) -> 1 / n + 1 / m),
                // These are what rounding does.
                law("1/N", Verdict.CONFIRMED, (eps, n, m) -> 1 / n + 1e-16 / eps),
                law("N^-2", Verdict.CONFIRMED, (eps, n, m) -> 1 / (n * n) + 1e-16 * n / eps),
                law("1/N", Verdict.CONFIRMED, (eps, n, m) -> eps < 1e-13 ? Double.NaN : 1 / n));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aSolverThatReportsItsErrorNeedsNoProblem(String claim, Verdict verdict, ErrorLaw law) {
        Study study = Study.ofSolver((eps, mu, n, m) -> Answer.error(law.at(eps, n, m)));

        assertThat(new Verifier(Claim.of(claim)).verify(study).verdict()).isEqualTo(verdict);
    }

    /** The upwind scheme for {@code -eps u'' + u' = 1} on a Shishkin mesh, in plain doubles. */
    private static Answer upwind(double eps, double mu, int n, int m) {
        double tau = Math.min(0.5, 2 * eps * Math.log(n));
        double[] x = IntStream.rangeClosed(0, n)
                .mapToDouble(i -> 2 * i <= n ? (1 - tau) * 2 * i / n : 1 - tau * 2 * (n - i) / n)
                .toArray();
        double[] ahead = new double[n];
        double[] u = new double[n + 1];
        for (int i = 1; i < n; i++) {
            double weight = 2 * eps / (x[i + 1] - x[i - 1]);
            double left = (weight + 1) / (x[i] - x[i - 1]);
            double right = weight / (x[i + 1] - x[i]);
            double pivot = left + right - left * ahead[i - 1];
            ahead[i] = right / pivot;
            u[i] = (1 + left * u[i - 1]) / pivot;
        }
        for (int i = n - 1; i > 0; i--) {
            u[i] += ahead[i] * u[i + 1];
        }
        return Answer.values(x, u);
    }

    private static Study outflow() {
        return Study.of(Problems.parse("outflow", "equation = \"-eps*u_xx + u_x = 1\"\nleft = 0\nright = 0"))
                .withSolver(OutsideSolverTest::upwind);
    }

    @Test
    void plainDoublesNeitherRefuteATrueClaimNorHideAFalseOne() {
        Conclusion holds = new Verifier(Claim.of("ln(N)/N"))
                .verify(outflow())
                .conclusions()
                .get(0);

        assertThat(holds.verdict()).isEqualTo(Verdict.CONFIRMED);
        assertThat(holds.reason()).contains("left out");
        assertThat(holds.coverage().minEps()).isBetween(1e-14, 1e-8);
        assertThat(new Verifier(Claim.of("1/N")).verify(outflow()).verdict()).isEqualTo(Verdict.REFUTED);
    }

    @Test
    void valuesAreMeasuredAgainstTheTruth() {
        ErrorTable table =
                outflow().withGrid(new Grid(List.of(1e-6, 1e-16), List.of(1.0))).table(Rung.square(64));

        // The built-in march gives this for the same method, against the closed form.
        assertThat(table.rows().get(0).errors().get(0)).isCloseTo(0.0436561, within(1e-7));
        assertThat(table.rows().get(1).errors().get(0)).isNaN();
        assertThat(table.warnings()).singleElement().asString().contains("left out", "1e-16");
    }

    @Test
    void aSolverThatOutlastsTheBudgetLeavesTheClaimOpen() {
        Study study = Study.ofSolver((eps, mu, n, m) -> {
            LockSupport.parkNanos(Duration.ofMinutes(1).toNanos());
            return Answer.error(1.0 / n);
        });

        Conclusion open = new Verifier(Claim.of("1/N"))
                .withBudget(Duration.ofMillis(300))
                .verify(study)
                .conclusions()
                .get(0);

        assertThat(open.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(open.reason()).contains("--budget");
    }
}
