package dev.layerbench.benchmarks.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TurnstileTest {
    private final StringBuffer order = new StringBuffer();

    /** Stands for a JMH run: each of its forks has a profiler of its own. */
    private Function<List<String>, String> run(String name, int... iterationsOfForks) {
        return arguments -> {
            for (int iterations : iterationsOfForks) {
                try (TurnTaker profiler = new TurnTaker(arguments.get(1).replaceAll(".*:", ""))) {
                    for (int iteration = 0; iteration < iterations; iteration++) {
                        profiler.beforeIteration(null, null);
                        order.append(name);
                        Thread.yield();
                        order.append(name);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return name;
        };
    }

    @Test
    void iterationsAlternateAndNeverOverlap() {
        assertThat(Turnstile.alternate(List.of(run("a", 3), run("b", 3)))).containsExactly("a", "b");
        assertThat(order).hasToString("aabbaabbaabb");
    }

    @Test
    void aRunMayHaveSeveralForksOrOutlastTheOther() {
        Turnstile.alternate(List.of(run("a", 1, 1), run("b", 4)));
        assertThat(order).hasToString("aabbaabbbbbb");
    }

    @Test
    void theFailureThatIsThrownIsTheFirst() {
        Function<List<String>, String> failing = run("b", 1).andThen(name -> {
            throw new IllegalStateException(name + " broke");
        });
        assertThatThrownBy(() -> Turnstile.alternate(List.of(run("a", 5), failing)))
                .hasMessage("b broke");
        assertThat(order).hasToString("aabb");
    }
}
