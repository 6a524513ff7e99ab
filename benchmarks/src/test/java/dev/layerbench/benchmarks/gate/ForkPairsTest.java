package dev.layerbench.benchmarks.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.Sample;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ForkPairsTest {
    private static Sample fork(Double... iterations) {
        return new Sample(
                new Identity("b", Map.of(), "avgt", 1),
                1,
                Double.NaN,
                List.of(List.of(iterations)),
                List.of(1.0),
                List.of(),
                2e7,
                "");
    }

    @Test
    void loadThatBothForksMetCancels() {
        Sample old = fork(100.0, 200.0, 300.0, 400.0, 500.0);
        Sample now = fork(900.0, 220.0, 330.0, 440.0, 550.0);
        assertThat(ForkPairs.pair(old, now, true).slowdown()).isCloseTo(1.1, within(1e-12));
        assertThat(ForkPairs.pair(old, now, false).slowdown()).isCloseTo(2.2, within(1e-12));
    }

    @Test
    void forksOfDifferentLengthsAreComparedByTheirMedians() {
        assertThat(ForkPairs.pair(fork(100.0), fork(110.0, 120.0, 900.0), true).slowdown())
                .isCloseTo(1.2, within(1e-12));
    }
}
