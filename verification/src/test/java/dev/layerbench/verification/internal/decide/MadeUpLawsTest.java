package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.hump;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rule and the search, without a solver. The rates that it prints are those in docs/papers/verdicts.md. */
class MadeUpLawsTest {
    private static final int TRIALS = 200;

    record Trial(MadeUp method, Bound bound) {}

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
                    MadeUp.steady(law(random, order, logs * order)).with(method -> {
                        method.noise = noise;
                        method.seed = random.nextLong();
                    }),
                    bound(order + excess, claimedLogs * order));
        };
    }

    private static Function<Random, Trial> changed(BiFunction<Random, MadeUp.Formula, MadeUp.Formula> change) {
        return random -> new Trial(MadeUp.steady(change.apply(random, law(random, 1, 0))), bound(1, 0));
    }

    private static Function<Random, Trial> inTime(Function<Random, MadeUp.Formula> time) {
        return random -> new Trial(MadeUp.timed(law(random, 1, 0), time.apply(random)), bound(1, 0));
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
                new Kind("order 4/3 in time", false, 0.99, inTime(random -> law(random, 4.0 / 3, 0))),
                new Kind("a transition constant 2.5% to 25% short", false, 0.95, transition(0.025, 0.25, true)),
                new Kind("one 10% to 25% short, with no truth for the layer", false, 0.8, transition(0.1, 0.25, false)),
                new Kind("a transition constant that suffices", true, 0.9, transition(-0.3, 0, true)),
                new Kind("the classical bound (h/eps)^p", true, 0.95, classical(1)),
                new Kind("that with too weak a power of eps", false, 0.95, classical(0.8)),
                new Kind("a ridge at eps = N^-3 to N^-6", false, 0.95, steep(false)),
                new Kind("that ridge kept off by the assumption", true, 0.9, steep(true)),
                new Kind("the claimed power beside a term in eps", true, 0.95, underParameterTerm(0)),
                new Kind("a power 0.1 too high beside a term in eps", false, 0.95, underParameterTerm(0.1)),
                new Kind("the order of a weak layer", true, 0.95, weakLayer(0)),
                new Kind("a power 0.1 too high for a weak layer", false, 0.95, weakLayer(0.1)));
    }

    /** A Shishkin mesh's error, and what its transition point leaves of the layer: {@code N^-(order - shortfall)}. */
    private static Function<Random, Trial> transition(double leastShortfall, double mostShortfall, boolean layerKnown) {
        return random -> {
            int order = order(random);
            double left = order - random.nextDouble(leastShortfall, mostShortfall) * order;
            double share = between(random, 0.1, 1);
            double next = random.nextDouble(0, 3);
            MadeUp method = MadeUp.steady(law(random, order, order));
            method.atSite = (eps, n) -> share * Math.pow(n, -left) * (1 + next * Math.pow(Math.log(n), 2) / n);
            method.layer = (eps, n) -> layerKnown ? Math.pow(n, -left) : 0;
            return new Trial(method, bound(order, order));
        };
    }

    /** The classical error {@code (h/eps)^p}, which saturates; the bound has {@code eps} to {@code share} of that power. */
    private static Function<Random, Trial> classical(double share) {
        return random -> {
            int order = order(random);
            double width = between(random, 0.3, 3);
            double height = between(random, 0.02, 1);
            MadeUp.Formula smooth = law(random, order, 0);
            MadeUp.Formula error = (eps, n) ->
                    smooth.at(eps, n) / 30 + height * hump(width * eps * n) / Math.pow(1 + width * eps * n, order - 1);
            return new Trial(
                    MadeUp.steady(error).with(method -> method.unresolvedEverywhere = false),
                    (at, n, m) -> Math.pow(n * Math.pow(at.eps(), share), -order));
        };
    }

    /** A layer of width {@code eps^(1/k)}, with k from 3 to 6, on an even mesh. */
    private static Function<Random, Trial> steep(boolean keptOff) {
        return random -> {
            int k = 3 + random.nextInt(4);
            double height = between(random, 0.01, 0.3);
            double width = between(random, 0.3, 3);
            MadeUp.Formula smooth = law(random, 1, 0);
            MadeUp.Formula error = (eps, n) -> smooth.at(eps, n) + height * hump(width * Math.pow(eps, 1.0 / k) * n);
            Bound bound = bound(0.5, 0);
            return new Trial(
                    MadeUp.steady(error),
                    keptOff ? MadeUp.assuming(bound, (at, n, m) -> at.eps() - Math.pow(n, -k / 2.0), false) : bound);
        };
    }

    private static Function<Random, Trial> underParameterTerm(double excess) {
        return random -> {
            double power = List.of(0.25, 0.5, 1.0).get(random.nextInt(3));
            return new Trial(
                    MadeUp.steady(law(random, 1, 0)),
                    (at, n, m) -> Math.pow(n, -1 - excess) + Math.pow(at.eps(), power) * Math.log(n));
        };
    }

    /** A layer as high as it is wide, beside a smooth error of order 2 that is far larger at eps = 1. */
    private static Function<Random, Trial> weakLayer(double excess) {
        return random -> {
            double smooth = between(random, 1, 500);
            double height = between(random, 0.01, 0.1);
            double width = between(random, 0.3, 3);
            MadeUp.Formula error = (eps, n) ->
                    Math.max(smooth * eps * eps / (n * n), height * eps * Math.pow(hump(width * eps * n), 2));
            return new Trial(MadeUp.steady(error), bound(1 + excess, 0));
        };
    }

    /** Returns the first trial of a kind. */
    static Trial first(String name) {
        return kinds().filter(kind -> kind.name.equals(name))
                .findFirst()
                .orElseThrow()
                .draw
                .apply(new Random(1));
    }

    private static List<Trend> trends(Kind kind, int firstSeed, int trials) {
        return IntStream.range(firstSeed, firstSeed + trials)
                .mapToObj(seed -> kind.draw.apply(new Random(new SplittableRandom(seed).nextLong())))
                .map(trial -> trial.method.search(trial.bound).trend())
                .toList();
    }

    private static void check(Kind kind, int firstSeed, int trials, int spare) {
        List<Trend> trends = trends(kind, firstSeed, trials);
        long right = trends.stream()
                .filter(kind.holds ? Trend::isBounded : Trend::isGrowing)
                .count();
        long wrong = trends.stream()
                .filter(kind.holds ? Trend::isGrowing : Trend::isBounded)
                .count();
        System.out.println("RATE " + kind + ": " + right + " right and " + wrong + " wrong of " + trials);
        assertThat(wrong).as("wrong verdicts").isZero();
        assertThat(right + spare).as("decided").isGreaterThanOrEqualTo((long) (kind.decided * trials));
    }

    /** So few trials may fall two short of a share by chance. */
    @ParameterizedTest
    @MethodSource("kinds")
    void noneOfTheFirstIsWrongAndMostAreDecided(Kind kind) {
        check(kind, 0, TRIALS / 20, kind.decided < 0.95 ? 2 : 0);
    }

    /** The rule's constants were chosen on the seeds below 2000, so these give its rates. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("kinds")
    void soItIsOnSeedsThatWereKeptAside(Kind kind) {
        check(kind, 2000, TRIALS, 0);
    }
}
