package dev.layerbench.verification.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.internal.rule.Trend;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rule and the search, without a solver. The rates that it prints are those in docs/verification.md. */
class MadeUpLawsTest {
    private static final int TRIALS = 200;

    private record Trial(MadeUp method, Bound bound) {}

    /** A kind of law, whether its claim is true, and the least share of trials that must be decided. */
    private record Kind(String name, boolean holds, double decided, Function<Random, Trial> draw) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Bound bound(double power, double logs) {
        return (pair, n, m) -> Math.pow(n, -power) * Math.pow(Math.log(n), logs) + 1 / (m * m);
    }

    /** {@code C (ln N + c)^logs N^-power}, with a term of higher order and a constant that depends on eps. */
    private static MadeUp.Formula law(Random random, double power, int logs) {
        double constant = between(random, 0.03, 3) * Math.pow(30, power - 1);
        double shift = random.nextDouble(-1.5, 3);
        double rate = random.nextBoolean() ? 1 : 0.5;
        double next = random.nextDouble(-0.9, 2) * Math.pow(16, rate);
        double swing = random.nextDouble(-0.8, 2);
        return (eps, n) -> constant
                * (1 + swing * Math.sqrt(eps))
                * Math.pow(Math.log(n) + shift, logs)
                * Math.pow(n, -power)
                * (1 + next * Math.pow(n, -rate));
    }

    private static int order(Random random) {
        return 1 + random.nextInt(2);
    }

    private static Function<Random, Trial> powers(int logs, double excess, int claimedLogs, double noise) {
        return random -> {
            int order = order(random);
            return new Trial(
                    MadeUp.steady(law(random, order, logs * order)).noisy(noise, random.nextLong()),
                    bound(order + excess, claimedLogs * order));
        };
    }

    private static Function<Random, Trial> changed(BiFunction<Random, MadeUp.Formula, MadeUp.Formula> change) {
        return random -> new Trial(MadeUp.steady(change.apply(random, law(random, 1, 0))), bound(1, 0));
    }

    private static Function<Random, Trial> inTime(Function<Random, MadeUp.Formula> time) {
        return random -> new Trial(new MadeUp(law(random, 1, 0), time.apply(random), 0, 0), bound(1, 0));
    }

    static Stream<Kind> kinds() {
        return Stream.of(
                new Kind("the claimed power", true, 0.99, powers(0, 0, 0, 0)),
                new Kind("a power 0.1 too high", false, 0.99, powers(0, 0.1, 0, 0)),
                new Kind("a power 0.03 too high", false, 0.8, powers(0, 0.03, 0, 0)),
                new Kind("a power 0.02 too high", false, 0.5, powers(0, 0.02, 0, 0)),
                new Kind("the claimed logarithm", true, 0.9, powers(1, 0, 1, 0)),
                new Kind("a logarithm left out", false, 0.9, powers(1, 0, 0, 0)),
                new Kind("a logarithm under a lower power", true, 0.85, powers(1, -0.05, 0, 0)),
                new Kind("the claimed power, 1% noise", true, 0.6, powers(0, 0, 0, 0.01)),
                new Kind("a logarithm left out, 1% noise", false, 0.6, powers(1, 0, 0, 0.01)),
                new Kind("a logarithm under a lower power, 1% noise", true, 0, powers(1, -0.05, 0, 0.01)),
                new Kind("the claimed power, 20% noise", true, 0.1, powers(0, 0, 0, 0.2)),
                new Kind("a power 0.5 too high, 20% noise", false, 0.9, powers(0, 0.5, 0, 0.2)),
                new Kind(
                        "order 4 down to rounding",
                        true,
                        0.8,
                        random -> new Trial(MadeUp.steady(law(random, 4, 0)), bound(4, 0))),
                new Kind(
                        "order 4 claimed as 5",
                        false,
                        0.8,
                        random -> new Trial(MadeUp.steady(law(random, 4, 0)), bound(5, 0))),
                new Kind("a power of 1/eps", false, 0.99, changed((random, law) -> {
                    double power = between(random, 0.01, 1);
                    return (eps, n) -> law.at(eps, n) * Math.pow(eps, -power);
                })),
                new Kind("a logarithm of 1/eps", false, 0.99, changed((random, law) -> {
                    double weight = between(random, 0.01, 1);
                    return (eps, n) -> law.at(eps, n) * (1 - weight * Math.log(eps));
                })),
                new Kind("a limit reached like 1/ln(1/eps)", true, 0.99, changed((random, law) -> {
                    double shift = between(random, 1, 10);
                    return (eps, n) -> law.at(eps, n) * (1.1 - shift / (shift - Math.log(eps)));
                })),
                new Kind("an unresolved layer", false, 0.99, changed((random, law) -> {
                    double height = between(random, 1e-3, 1);
                    double power = List.of(0.5, 1.0, 2.0).get(random.nextInt(3));
                    double width = between(random, 0.1, 10);
                    return (eps, n) -> law.at(eps, n)
                            + height / (width * Math.pow(eps, power) * n + 1 / (width * Math.pow(eps, power) * n));
                })),
                new Kind("a hump where eps is near 1/N", true, 0.95, changed((random, law) -> {
                    double height = between(random, 1, 100);
                    double width = between(random, 0.1, 10);
                    return (eps, n) -> law.at(eps, n) * (1 + height / (width * eps * n + 1 / (width * eps * n)));
                })),
                new Kind("a lower order hidden at small eps", false, 0.99, changed((random, law) -> {
                    double power = random.nextDouble(0.5, 0.93);
                    double share = between(random, 1e-4, 1e-2);
                    return (eps, n) -> Math.sqrt(eps) * law.at(eps, n) + share * Math.pow(n, -power);
                })),
                new Kind("asymptotic from N = 100 to 10000", true, 0.9, changed((random, law) -> {
                    double onset = between(random, 100, 1e4);
                    return (eps, n) -> 1 / (1 + n / onset);
                })),
                new Kind("asymptotic from N = 1e4 to 1e9", true, 0, changed((random, law) -> {
                    double onset = between(random, 1e4, 1e9);
                    return (eps, n) -> 1 / (1 + n / onset);
                })),
                new Kind("asymptotic from M = 10 to 3000", true, 0.9, inTime(random -> {
                    double onset = between(random, 10, 3000);
                    return (eps, m) -> 1 / (1 + m * m / (onset * onset));
                })),
                new Kind("order 4/3 in time", false, 0.99, inTime(random -> law(random, 4.0 / 3, 0))));
    }

    private static List<Trend> trends(Kind kind, int trials) {
        return IntStream.range(0, trials)
                .mapToObj(seed -> kind.draw.apply(new Random(new SplittableRandom(seed).nextLong())))
                .map(trial -> trial.method.search(trial.bound).trend())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noVerdictIsWrongInTheFirstTenth(Kind kind) {
        List<Trend> trends = trends(kind, TRIALS / 10);
        assertThat(trends).noneMatch(kind.holds ? Trend::isGrowing : Trend::isBounded);
        assertThat(trends.stream().filter(kind.holds ? Trend::isBounded : Trend::isGrowing))
                .hasSizeGreaterThanOrEqualTo((int) (kind.decided * trends.size()));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("kinds")
    void noVerdictIsWrongAndMostAreDecided(Kind kind) {
        List<Trend> trends = trends(kind, TRIALS);
        long right = trends.stream()
                .filter(kind.holds ? Trend::isBounded : Trend::isGrowing)
                .count();
        long wrong = trends.stream()
                .filter(kind.holds ? Trend::isGrowing : Trend::isBounded)
                .count();
        System.out.println("RATE " + kind + ": " + right + " right and " + wrong + " wrong of " + TRIALS);
        assertThat(wrong).as("wrong verdicts").isZero();
        assertThat((double) right / TRIALS).isGreaterThanOrEqualTo(kind.decided);
    }

    @Test
    void theWorstEpsIsFoundBetweenTheDecades() {
        Finding finding = MadeUp.steady((eps, n) -> 1 / (1 + Math.pow(Math.log10(eps) + 4.5, 2)) / n)
                .search(bound(1, 0));
        assertThat(finding.trend().isBounded()).isTrue();
        assertThat(finding.level()).isCloseTo(1, within(0.01));
    }

    @Test
    void anAssumptionIsFollowedAlongItsEdge() {
        MadeUp method = MadeUp.steady((eps, n) -> eps / n + 1 / (n * n));
        Function<Double, Bound> assuming = power -> new Bound() {
            @Override
            public double at(Pair pair, double n, double m) {
                return 1 / (n * n);
            }

            @Override
            public List<Bound> margins() {
                return List.of((pair, n, m) -> Math.pow(n, -power) - pair.eps());
            }

            @Override
            public boolean assumes(Pair pair, double n, double m) {
                return pair.eps() <= Math.pow(n, -power);
            }
        };
        assertThat(method.search(assuming.apply(1.0)).trend().isBounded()).isTrue();
        assertThat(method.search(assuming.apply(0.8)).trend().isGrowing()).isTrue();
    }
}
