package dev.layerbench.verification.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.verdict.Claim;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verifier;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way to measure an error, against a closed form. */
class MeasureTest {
    /** Il'in's scheme is exact at the nodes, so the error is that of one straight line across the whole layer. */
    private static final String FITTED =
            "equation='-eps*u_xx + u_x = 0';exact='exp((x - 1)/eps)';[mesh];points=[0, 1];[scheme];space='ilin'";

    /** Backward Euler gives {@code (1 + dt)^-m} at every node. */
    private static final String DECAY =
            "equation='u_t - eps*u_xx + 4*u = 0';T=1;left='u_x = 0';right='u_x = 0';exact='3*exp(-4*t)';[mesh];points=[0, 1];[scheme];time='backward-euler'";

    private static Study study(String lines, double eps) {
        return Study.of(Problems.parse("p", lines.replace(";", "\n"))).withGrid(Grid.of(eps, 1));
    }

    private static double error(Study study, int cells) {
        return study.table(Rung.square(cells)).uniform().errors().get(0);
    }

    static Stream<Arguments> norms() {
        double h = 1.0 / 16;
        double eps = 1e-12;
        return Stream.of(
                Arguments.of("l1", h / 2),
                Arguments.of("l2", Math.sqrt(h / 3)),
                Arguments.of("energy", Math.sqrt(0.5 + h / 3)),
                Arguments.of("balanced", Math.sqrt(0.5 / Math.sqrt(eps) + h / 3)),
                Arguments.of("integral(abs(e_x)) + maximum(abs(e))", 2),
                Arguments.of("N*integral(abs(error(u))/h)", 1 / h / 2));
    }

    @ParameterizedTest
    @MethodSource("norms")
    void anIntegralSeesALayerInsideOneCell(String norm, double truth) {
        for (String against : List.of("exact", "reference")) {
            assertThat(error(
                            study(FITTED, 1e-12)
                                    .withMeasure(Measure.UNSTATED.withNorm(norm).withAgainst(against)),
                            16))
                    .isCloseTo(truth, withinPercentage(against.equals("exact") ? 1e-4 : 0.3));
        }
    }

    @Test
    void givenPointsMakeSumsAndMaximaOnThem() {
        Study study = study(FITTED, 1e-12).withMeasure(Measure.UNSTATED.withPoints("even:65"));

        assertThat(error(study, 16)).isCloseTo(0.75, within(1e-9));
        assertThat(error(study.withMeasure(Measure.UNSTATED.withNorm("l1")), 16))
                .isCloseTo((0.25 + 0.5 + 0.75) / 64, within(1e-9));
        assertThat(error(study.withMeasure(Measure.UNSTATED.withNorm("l2").withPoints("nodes")), 16))
                .isLessThan(1e-12);
    }

    private static double decayed(int steps, double t) {
        return 3 * Math.pow(1 + 4.0 / steps, -steps * t);
    }

    @ParameterizedTest
    @CsvSource({"finer:2, 16", "finer:5, 40", "'fixed:24,64', 64", "interpolated, 16"})
    void aFinerOrFixedMeshStandsInForTheTruth(String against, int steps) {
        Study study = study(DECAY + ";[error];against='" + against + "'", 1);
        double atEnd = decayed(8, 1) - decayed(steps, 1);

        assertThat(error(study, 8))
                .isCloseTo(
                        IntStream.rangeClosed(0, 8)
                                .mapToDouble(level -> decayed(8, level / 8.0) - decayed(steps, level / 8.0))
                                .max()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(error(study.withMeasure(Measure.UNSTATED.withLevels("final")), 8))
                .isCloseTo(atEnd, within(1e-12));
        assertThat(error(study.withMeasure(Measure.UNSTATED.withLevels("final").withRelative(true)), 8))
                .isCloseTo(atEnd / decayed(steps, 1), within(1e-11));
    }

    @Test
    void anOutsideSolverIsMeasuredAlike() {
        OutsideSolver exactAtNodes = (eps, mu, n, m) -> Answer.values(
                IntStream.rangeClosed(0, n)
                        .mapToDouble(node -> (double) node / n)
                        .toArray(),
                IntStream.rangeClosed(0, n)
                        .mapToDouble(node -> node == n ? 1 : 0)
                        .toArray());
        Study study = study(FITTED, 1e-9).withSolver(exactAtNodes).withMeasure(Measure.UNSTATED.withNorm("l1"));

        assertThat(error(study, 16)).isCloseTo(1.0 / 32, withinPercentage(1e-4));
        assertThat(error(study.withMeasure(Measure.UNSTATED.withAgainst("finer:4")), 16))
                .isCloseTo(1.0 / 32 - 1.0 / 128, withinPercentage(1e-4));
    }

    @Test
    void nodesThatStopShortAreRemarked() {
        OutsideSolver lacksLast = (eps, mu, n, m) -> Answer.values(
                IntStream.range(0, n).mapToDouble(node -> (double) node / n).toArray(), new double[n]);

        assertThat(study(FITTED, 1e-9)
                        .withSolver(lacksLast)
                        .table(Rung.square(16))
                        .warnings())
                .anyMatch(warning -> warning.contains("stop short of the end x = 1"));
    }

    @ParameterizedTest
    @CsvSource({"l1, N^-1, CONFIRMED", "l2, N^-1, REFUTED", "l2, N^-0.5, CONFIRMED"})
    void aVerdictIsInItsNorm(String norm, String bound, Verdict verdict) {
        Study study = study(FITTED, 1).withGrid(Grid.DECADES).withMeasure(Measure.UNSTATED.withNorm(norm));

        assertThat(new Verifier(Claim.of(bound)).verify(study).verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [error];against='finer:1' | from 2 to
        [error];against='fixed:8' | no finer than N = 16
        [error];points='even:1' | even:P
        [error];norm='integral(x)' | no error
        [error];norm='l2';[claim];norm='l1' | differs
        """)
    void whatMeansNothingIsRefused(String lines, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> error(study(FITTED + ";" + lines, 0.1), 16))
                .withMessageContaining(cause);
    }
}
