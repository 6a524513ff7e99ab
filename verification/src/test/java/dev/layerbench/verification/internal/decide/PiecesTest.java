package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.assuming;
import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.decades;
import static dev.layerbench.verification.internal.decide.MadeUp.hump;
import static dev.layerbench.verification.internal.decide.MadeUp.steady;
import static dev.layerbench.verification.internal.sample.Parameters.Name.EPS;
import static dev.layerbench.verification.internal.sample.Parameters.Name.MU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.Site;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pieces of a search, each by itself. */
class PiecesTest {
    private static final Bound FIRST = bound(1, 0);

    private static Parameters eps(double value) {
        return new Parameters(value, Double.NaN);
    }

    private static Region region(List<Parameters> grid) {
        return new Region(grid, 1e-100, any -> true, any -> true);
    }

    private static Survey survey(MadeUp method) {
        return new Survey(method.ratios(FIRST), method.refinements(FIRST).space(), 8192);
    }

    private static Path path(MadeUp method, int from, int surveyed) {
        return Path.along(
                method.ratios(FIRST),
                Route.Ray.fixed(eps(1), 1),
                method.refinements(FIRST).space(),
                null,
                from,
                surveyed);
    }

    /** Returns the sizes that a new path gets. */
    private static List<Double> started(MadeUp method, int from, int surveyed) {
        Path path = path(method, from, surveyed);
        method.ratios(FIRST).start(List.of(path));
        return path.observations().stream().map(Observation::size).toList();
    }

    @Test
    void aRegionEndsAtItsGivenValuesUnlessTheyReachTheGridsEnd() {
        Region few = region(decades(3, 6));
        assertThat(few.nearest(eps(1e-9))).isEqualTo(eps(1e-6));
        assertThat(few.nearest(eps(1.23456789e-4))).isEqualTo(eps(1.23457e-4));
        assertThat(region(List.of(eps(0.123456789))).nearest(eps(0.123456789))).isEqualTo(eps(0.123456789));
        assertThat(Stream.of(9e-7, 1e-6, 1.0, 1.1).map(value -> few.contains(eps(value))))
                .containsExactly(false, true, true, false);
        assertThat(Stream.of(9e-7, 1e-6).map(value -> few.reaches(eps(value)))).containsExactly(false, true);
        assertThat(few.above()).containsExactly(eps(1e-2), eps(0.1), eps(1));
        assertThat(few.extended()).isEmpty();
        assertThat(region(List.of(eps(1e-16))).above()).hasSize(16);
        assertThat(region(List.of(eps(9999), eps(1))).extended().orElseThrow().endless)
                .containsExactly(EPS);
        assertThat(region(decades(14, 16)).extended()).isEmpty();
        assertThat(region(decades(0, 16)).falling(eps(1e-3))).isEmpty();
        assertThat(region(decades(0, 16)).falling(eps(1e-4))).containsExactly(EPS);
        assertThat(new Region(decades(0, 16), 1e-100, any -> true, at -> at.eps() > 1e-19).falling(eps(1e-16)))
                .isEmpty();
        assertThat(region(List.of(new Parameters(1e-3, 1e-3))).above())
                .contains(new Parameters(0.1, 1e-3), new Parameters(1e-3, 0.1), new Parameters(0.1, 0.1));
    }

    @Test
    void aPointIsMovedToTheNearestEdgeOfTheAssumption() {
        MadeUp method = MadeUp.timed((eps, n) -> 1, (eps, m) -> 1);
        Refinements ladders = method.refinements(FIRST);
        BiFunction<Bound, Refinement, Optional<Point>> tied =
                (margin, along) -> method.ratios(assuming(FIRST, margin, true)).locate(along, eps(1), 64);
        assertThat(tied.apply((at, n, m) -> m - n / 3, ladders.space())).contains(new Point(eps(1), 64, 22));
        assertThat(tied.apply((at, n, m) -> n - 10 * m, ladders.time())).contains(new Point(eps(1), 640, 64));
        assertThat(tied.apply((at, n, m) -> n - 641, ladders.time())).contains(new Point(eps(1), 704, 64));
        assertThat(tied.apply((at, n, m) -> 103 - n, ladders.time())).contains(new Point(eps(1), 92, 64));
        assertThat(tied.apply((at, n, m) -> 0.4 - m, ladders.space())).isEmpty();
        Balance gap = new Balance(assuming(FIRST, (at, n, m) -> (at.eps() - 1e-6) * (at.eps() - 1 / 7.0), false));
        assertThat(gap.fit(new Point(eps(0.01), 64, 0), EPS).parameters()).isEqualTo(eps(0.142859));
        assertThat(gap.fit(new Point(eps(1e-5), 64, 0), EPS).parameters()).isEqualTo(eps(1e-6));
    }

    @Test
    void termsBalanceWhereTheBoundIsTwiceItsLeast() {
        assertThat(new Balance(FIRST).other(eps(1), false, 900)).isCloseTo(30, within(1e-9));
        assertThat(new Balance(FIRST).other(eps(1), true, 30)).isCloseTo(900, within(1e-6));
        assertThat(new Balance((at, n, m) -> 1 / n + Math.log(m) / m).other(eps(1), false, 1e4))
                .isBetween(1e5, 1.2e5);
        assertThat(new Balance((at, n, m) -> Math.max(1 / n, 1 / m)).isSeparable(eps(1)))
                .isTrue();
        assertThat(new Balance((at, n, m) -> Math.pow(1 / Math.sqrt(n) + 1 / Math.sqrt(m), 2)).isSeparable(eps(1)))
                .isTrue();
        assertThat(new Balance((at, n, m) -> Math.pow(1 / n + 1 / m, 3)).isSeparable(eps(1)))
                .isFalse();
        assertThat(new Balance((at, n, m) -> 1 / (n * m)).isSeparable(eps(1))).isFalse();
    }

    @Test
    void givenLaddersAndASlowCandidateSetTheSizes() {
        MadeUp method = MadeUp.timed((eps, n) -> 1, (eps, m) -> 1);
        Function<Refinements.Limits, Refinements> with =
                limits -> new Refinements(method, FIRST, MadeUp.DECADES, limits);
        Refinements given =
                with.apply(new Refinements.Limits(64, 4, List.of(20, 40), List.of(10, 30), true, 1, Extent.LINE));
        assertThat(given.survey(ErrorPart.SPACE)).containsExactly(new Rung(20, 4), new Rung(40, 4));
        assertThat(given.survey(ErrorPart.TIME)).containsExactly(new Rung(256, 10), new Rung(256, 30));
        assertThat(given.survey(ErrorPart.WHOLE)).hasSize(5);
        assertThat(given.timeWithCells().point(eps(1), 30).cells()).isEqualTo(14400);
        assertThat(given.timeWithCells().usual()).isEqualTo(128);
        Refinements slow = with.apply(new Refinements.Limits(64, 1, List.of(), List.of(), false, 4, Extent.LINE));
        assertThat(slow.survey(ErrorPart.WHOLE)).startsWith(new Rung(16, 4));
        assertThat(slow.time().sizes()).startsWith(2, 4);
        assertThat(List.of(
                        slow.space().least(), slow.space().usual(), slow.time().least()))
                .containsExactly(256, 1024, 32);
        assertThat(with.apply(new Refinements.Limits(64, 4, List.of(20, 40), List.of(), false, 1, Extent.LINE))
                        .survey(ErrorPart.WHOLE))
                .extracting(Rung::cells)
                .containsExactly(20, 40);
        Refinement steady = with.apply(new Refinements.Limits(64, 0, List.of(), List.of(), false, 4, Extent.LINE))
                .space();
        assertThat(steady.usual()).isEqualTo(16384);
        assertThat(steady.otherSize(new Point(eps(1), 64, 5))).isEqualTo(5);
        assertThat(given.time().otherSize(new Point(eps(1), 64, 5))).isEqualTo(64);
    }

    @Test
    void sizesAreBalancedWhereTheBoundAsksMost() {
        MadeUp method = MadeUp.timed((eps, n) -> 1, (eps, m) -> 1);
        assertThat(method.refinements((at, n, m) -> 1 / (n * at.eps()) + 1 / (m * m))
                        .survey(ErrorPart.WHOLE))
                .startsWith(new Rung(64, 8));
        assertThat(method.refinements((at, n, m) -> -Math.log(at.eps()) * (1 / n + 1 / (m * m)))
                        .claimed(false))
                .contains(new Law(1, 0));
        assertThat(method.refinements((at, n, m) -> 1 / (n * n) + 1 / m + n / (m * m))
                        .isSplit())
                .isFalse();
    }

    @Test
    void aPathStartsWithItsUsualSizesAsFarAsTheyCostLittle() {
        assertThat(started(steady((eps, n) -> 1 / n), 256, 0)).startsWith(256.0).endsWith(65536.0);
        Function<Double, MadeUp> costly = factor -> steady((eps, n) -> 1 / n).with(method -> method.price = factor);
        assertThat(started(costly.apply(30.0), 0, 0)).endsWith(2048.0);
        assertThat(started(costly.apply(30.0), 0, 8192)).endsWith(8192.0);
        assertThat(started(costly.apply(30.0), 2048, 0)).endsWith(16384.0);
        assertThat(started(costly.apply(300.0), 0, 0)).endsWith(1024.0);
    }

    @Test
    void twoMissesEndAPathAndSixBeforeItsFirstSample() {
        Function<IntPredicate, MadeUp> failing = where -> steady((eps, n) -> 1 / n)
                .with(method -> method.limits =
                        (point, sample) -> where.test(point.cells()) ? Sample.missing(Sample.Limit.FAULT, "") : sample);
        assertThat(started(failing.apply(n -> n == 64 || n == 128), 0, 0)).containsExactly(16.0, 32.0);
        assertThat(started(failing.apply(n -> n < 512), 0, 0)).startsWith(512.0);
        assertThat(started(failing.apply(n -> n < 1024), 0, 0)).isEmpty();
        MadeUp late = steady((eps, n) -> 1 / n)
                .with(method -> method.limits = (point, sample) -> point.cells() == 64 ? Sample.OUT_OF_TIME : sample);
        assertThat(started(late, 0, 0)).containsExactly(16.0, 32.0);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 64, ROUNDING_TOO_SOON", "2, 64, ROUNDING", "2, 8, ROUNDING", "1, 128, LEVELS_OFF"})
    void aPathThatRoundingEndsIsJudgedByWhatItShowed(double order, int until, Trend trend) {
        MadeUp method = steady((eps, n) -> n > until ? 0 : Math.pow(n, -order));
        Path path = path(method, 0, 0);
        method.ratios(FIRST).start(List.of(path));
        assertThat(path.trend()).isEqualTo(trend);
        assertThat(path.isTooCostly()).isFalse();
        path.rule(Trend.UNRESOLVED);
        assertThat(path.trend()).isEqualTo(Trend.UNRESOLVED);
    }

    @Test
    void aSurveyKeepsTheHighestMaximumAndThenCrestsBeforeTerraces() {
        double[] byDecade = {1, 1, 1, 9, 1, 8.1, 8, 7, 7.1, 6, 6.1, 1, 2, 1, 3, 1, 1};
        Survey survey = survey(steady((eps, n) -> byDecade[(int) Math.round(-Math.log10(eps))] / n));
        assertThat(survey.maxima(survey.corners())).containsExactly(eps(1e-3), eps(1e-14), eps(1e-12), eps(1e-5));
        assertThat(survey.maxima(List.of(eps(1e-3), eps(1e-6))))
                .containsExactly(eps(1e-14), eps(1e-12), eps(1e-8), eps(1e-10));
    }

    @Test
    void maximaOfOneHeightDifferIfOneGrows() {
        Survey survey = survey(
                steady((eps, n) -> eps == 1e-4 ? 5 / n : eps == 1e-8 ? 5 / 8192.0 : eps == 1e-12 ? 5.05 / n : 1 / n));
        assertThat(survey.maxima(survey.corners())).containsExactly(eps(1e-12), eps(1e-8));
    }

    @Test
    void onlyASiteWhoseHighestRatioHasDoubledIsFollowedBetweenTheCorners() {
        Function<Double, Map<Site, Parameters>> rising = power -> survey(steady((eps, n) -> 1 / n)
                        .with(method -> method.atSite =
                                (eps, n) -> 1e-3 * Math.pow(n, power - 1) * (eps == 1e-5 ? 3 : eps == 1e-9 ? 2 : 1)))
                .risingSites();
        assertThat(rising.apply(0.3)).containsExactly(Map.entry(MadeUp.TRANSITION, eps(1e-5)));
        assertThat(rising.apply(0.2)).isEmpty();
    }

    @Test
    void aRayIsTheSameWithinAFifthOfADecade() {
        Route.Ray ray = Route.Ray.fixed(new Parameters(1e-4, 1e-8), 100).with(EPS, 1);
        assertThat(ray.runsWith(
                        Route.Ray.fixed(new Parameters(1.5e-5, 1e-8), 1000).with(EPS, 1)))
                .isTrue();
        assertThat(ray.runsWith(
                        Route.Ray.fixed(new Parameters(1.7e-5, 1e-8), 1000).with(EPS, 1)))
                .isFalse();
        assertThat(ray.runsWith(ray.with(MU, 1))).isFalse();
        assertThat(ray.wider()).isEmpty();
        assertThat(ray.with(EPS, 0).wider().orElseThrow().anchor()).isEqualTo(new Parameters(1e-3, 1e-7));
        assertThat(Route.Ray.fixed(eps(1), 1).wider()).isEmpty();
        assertThat(ray.with(MU, 2).at(1000).mu()).isCloseTo(1e-10, withinPercentage(1e-6));
    }

    @Test
    void aPathWithNoErrorThatCanBeToldIsNotTheHighest() {
        assertThat(new Finding(Trend.ROUNDING, List.of(path(steady((eps, n) -> 0), 0, 0)), null).highest())
                .isEmpty();
    }

    @Test
    void aBoundThatIs0SaysNothing() {
        Bound bound = (at, n, m) -> -Math.log(at.eps()) / n;
        assertThat(Stream.of(1.0, 0.5).map(value -> bound.admits(new Point(eps(value), 64, 0))))
                .containsExactly(false, true);
    }

    @Test
    void growthIsThePowerOfTheSize() {
        List<Observation> path = GrowthTest.path(6, 9, new Law(1, 0), n -> 3 * Math.pow(n, -0.75));
        assertThat(path.get(3).growthSince(path.get(1))).isCloseTo(0.25, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0.9, 0.93, 4, OUTGROWS",
        "0.9, 0.95, 4, MAY_OUTGROW",
        "0.9, 0.85, 4, MAY_OUTGROW",
        "0.9, 1.05, 4, MAY_OUTGROW",
        "0.9, 1.07, 4,",
        "0.97, 0.98, 4, OUTGROWS",
        "0.97, 0.995, 4, MAY_OUTGROW",
        "0.98, 0.98, 4,",
        "0.9, 0.9, 3,"
    })
    void anErrorIsTheLayersIfItHasItsOrder(double ofLayer, double ofError, int told, Trend trend) {
        List<Observation> path = GrowthTest.path(6, 10, new Law(1, 1), n -> Math.pow(n, -ofError)).stream()
                .map(each -> {
                    double layer = each.size() < 64 << told ? Math.pow(each.size(), -ofLayer) : 0;
                    Sample sample = Sample.of(1, Map.of(MadeUp.TRANSITION, new Sample.InCell(1, each.error(), layer)));
                    return new Observation(each.point(), each.size(), sample.at(MadeUp.TRANSITION), each.bound());
                })
                .toList();
        assertThat(Tail.judge(path, MadeUp.TRANSITION, new Law(1, 1))).isEqualTo(Optional.ofNullable(trend));
    }

    @ParameterizedTest
    @CsvSource({"0.1667, 0", "0.3334, 0.3333", "10, 10"})
    void aRidgesPowerIsFoundFromAThirdUpward(double power, double found) {
        MadeUp method =
                steady((eps, n) -> Math.pow(hump(Math.pow(eps * Math.pow(n, power), 1 / Math.max(1, power))), 4));
        Ridges ridges =
                new Ridges(method.ratios(FIRST), method.refinements(FIRST).space(), null);
        assertThat(ridges.from(eps(3 * Math.pow(8192, -power)), 8192).powers().eps())
                .isCloseTo(found, within(0.001));
    }

    /** What a search spends is stored, so that a change to it shows. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "the claimed power; 3; 71",
                "a logarithm left out; 3; 84",
                "order 4 down to rounding; 3; 82",
                "a limit reached like 1/ln(1/eps); 7; 147",
                "an unresolved layer; 4; 100",
                "a hump where eps is near 1/N; 4; 101",
                "asymptotic from M = 10 to 3000; 12; 255",
                "order 4/3 in time; 8; 164",
                "a transition constant 2.5% to 25% short; 5; 83",
                "the classical bound (h/eps)^p; 1; 61",
                "a ridge at eps = N^-3 to N^-6; 4; 117",
                "that ridge kept off by the assumption; 3; 43",
                "a power 0.1 too high for a weak layer; 2; 94",
            })
    void aSearchTakesNoMoreSamplesThanItDid(String kind, int paths, int samples) {
        MadeUpLawsTest.Trial trial = MadeUpLawsTest.first(kind);
        assertThat(trial.method().search(trial.bound()).paths()).hasSize(paths);
        assertThat(trial.method().samples()).isEqualTo(samples);
    }
}
