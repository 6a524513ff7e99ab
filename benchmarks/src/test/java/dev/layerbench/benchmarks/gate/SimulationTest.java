package dev.layerbench.benchmarks.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gate's own loop on a simulated machine: forks that differ with heavy tails, drift, and bursts of load. */
class SimulationTest {
    private static final long FORK_NANOS = 2_200_000_000L;

    private final Random random = new Random(2024);
    private long clock;
    private double drift;

    private double noise() {
        drift += 0.015 * random.nextGaussian() + 0.002;
        double chiSquare = DoubleStream.generate(random::nextGaussian)
                .limit(3)
                .map(z -> z * z)
                .sum();
        double studentT = random.nextGaussian() / Math.sqrt(chiSquare / 3);
        return drift + 0.02 * studentT + (random.nextDouble() < 0.05 ? 0.5 * random.nextDouble() : 0);
    }

    private List<Comparison.Result> suite(int benchmarks, int seconds, IntToDoubleFunction slowdown, double newBytes) {
        drift = 0;
        List<Identity> identities = IntStream.range(0, benchmarks)
                .mapToObj(k -> new Identity("" + k, Map.of(), "avgt", 0))
                .toList();
        Interleaver.Forks forks = (benchmark, candidateFirst) -> {
            double first = Math.exp(noise());
            double second = Math.exp(noise());
            clock += 2 * FORK_NANOS;
            double old = 3000 * (candidateFirst ? second : first);
            double now = 3000
                    * (candidateFirst ? first : second)
                    * slowdown.applyAsDouble(Integer.parseInt(benchmark.benchmark()));
            return new Trial.Pair(fork(old, 0), fork(now, newBytes), now / old);
        };
        return new Interleaver(forks, () -> clock, random)
                .run(identities, new Judge(Tolerance.DEFAULT), Duration.ofSeconds(seconds), Progress.NONE);
    }

    private static Trial.Fork fork(double cost, double bytes) {
        return new Trial.Fork(cost, List.of(5600 * cost / 2e7 + bytes), 2e7, 1);
    }

    private long regressions(int runs, Supplier<List<Comparison.Result>> suite) {
        return Stream.generate(suite)
                .limit(runs)
                .filter(results -> Comparison.verdictOn(results) == Comparison.Outcome.REGRESSED)
                .count();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.05})
    void atMostOneSuiteInAHundredRaisesAFalseAlarm(double trueSlowdown) {
        assertThat(regressions(1000, () -> suite(10, 900, k -> trueSlowdown, 0)))
                .isLessThanOrEqualTo(10);
    }

    @Test
    void aRealSlowdownIsCaughtWithinTheBudget() {
        assertThat(regressions(200, () -> suite(1, 90, k -> 1.15, 0))).isGreaterThanOrEqualTo(180);
    }

    @Test
    void forksGoWhereTheAnswerIsOpenUntilTheBudgetEnds() {
        List<Comparison.Result> results = suite(3, 300, k -> new double[] {3, 0.3, 1.05}[k], 0);
        assertThat(results)
                .extracting(Comparison.Result::verdict)
                .containsExactly(
                        Comparison.Change.REGRESSED, Comparison.Change.IMPROVED, Comparison.Change.INCONCLUSIVE);
        assertThat(results.get(2).forks()).isGreaterThan(4 * results.get(0).forks());
        assertThat(clock).isBetween(290_000_000_000L, 300_000_000_000L);
    }

    @Test
    void aNewAllocationIsARegressionEvenWhenFaster() {
        assertThat(suite(1, 90, k -> 0.9, 16).get(0).reason()).startsWith("allocates 1");
    }

    @Test
    void tooFewForksDecideNothing() {
        assertThat(suite(1, 14, k -> 5, 0).get(0).verdict()).isEqualTo(Comparison.Change.INCONCLUSIVE);
    }
}
