package dev.layerbench.verification.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderRuleTest {
    private static Verdict judge(double claimed, int rungs, DoubleUnaryOperator error) {
        List<Integer> sizes =
                IntStream.range(0, rungs).mapToObj(rung -> 64 << rung).toList();
        return OrderRule.judge(sizes, sizes.stream().map(error::applyAsDouble).toList(), claimed, 1024, 1)
                .verdict();
    }

    @Test
    void confirmsTheOrderAndAnyLowerClaim() {
        assertThat(judge(1, 8, n -> 20 / n - 30 / Math.pow(n, 1.5))).isEqualTo(Verdict.CONFIRMED);
        assertThat(judge(1, 8, n -> 1 / (n * n))).isEqualTo(Verdict.CONFIRMED);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 8, 11})
    void refutesALogarithmALowerOrderAndGrowth(int rungs) {
        assertThat(judge(1, rungs, n -> Math.log(n) / n)).isEqualTo(Verdict.REFUTED);
        assertThat(judge(1.1, rungs, n -> 1 / n)).isEqualTo(Verdict.REFUTED);
        assertThat(judge(1, rungs, n -> n / 1e6)).isEqualTo(Verdict.REFUTED);
    }

    @Test
    void neverConfirmsALogarithmAtAnySize() {
        IntStream.rangeClosed(1, 19)
                .forEach(rungs ->
                        assertThat(judge(1, rungs, n -> Math.log(n) / n)).isNotEqualTo(Verdict.CONFIRMED));
    }

    @Test
    void doesNotConfirmAnOrderThatIsStillFalling() {
        assertThat(judge(1.5, 5, n -> 1 / n + 1500 / (n * n))).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void poorEvidenceDecidesNothing() {
        assertThat(judge(1, 4, n -> 1 / n)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judge(1, 8, n -> 1e-12 / n)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judge(1, 8, n -> 0)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judge(1, 8, n -> n == 64 ? Double.NaN : 1 / n)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(OrderRule.judge(List.of(64, 2048, 2056, 2064, 2072), List.of(1.0, 0.1, 0.09, 0.08, 0.07), 1, 1024, 1)
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Verdict.ofAll(Stream.of())).isEqualTo(Verdict.INCONCLUSIVE);
    }
}
