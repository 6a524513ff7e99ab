package dev.layerbench.benchmarks.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.Sample;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SpeedupsTest {
    private static Sample sample(String solver, String n, double cost) {
        return new Sample(
                new Identity("a.B.run", Map.of("n", n, "solver", solver), "avgt", 1),
                cost,
                0,
                0,
                List.of(cost * 0.99, cost * 1.01),
                List.of(0.0),
                1e9,
                "",
                false);
    }

    @Test
    void comparesWithThePeerThatDidTheSameWork() {
        Sample product = sample("VECTOR", "100", 200);
        BenchResults.Result result = Speedups.results(
                        List.of(
                                product,
                                sample("LAPACK", "100", 3000),
                                sample("LAPACK", "800", 9),
                                sample("SCALAR", "100", 9)),
                        "17",
                        true)
                .get(0);
        assertThat(result.nsPerNode()).isEqualTo(2);
        assertThat(result.speedups())
                .singleElement()
                .matches(speedup ->
                        speedup.ratio() == 15 && speedup.low() > 13 && speedup.low() < 15 && speedup.high() > 15);
    }

    @Test
    void aBenchmarkThatVanishesOrLosesAForkIsAnError() {
        Sample product = sample("VECTOR", "100", 200);
        List<Identity> expected = List.of(product.identity());
        assertThatThrownBy(() -> JvmSweep.complete(expected, List.of(), 2)).hasMessageContaining("no complete result");
        assertThatThrownBy(() -> JvmSweep.complete(expected, List.of(product), 3))
                .hasMessageContaining("no complete result");
    }
}
