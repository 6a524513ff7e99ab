package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.assuming;
import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.decades;
import static dev.layerbench.verification.internal.decide.MadeUp.hump;
import static dev.layerbench.verification.internal.decide.MadeUp.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Sample;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which paths are followed, and each reason for which one that is not bounded does not refute. */
class SearchTest {
    private static final Bound FIRST = bound(1, 0);

    private static double eps(Path path) {
        return path.last().point().parameters().eps();
    }

    private static double power(Path path, Parameters.Name name) {
        return Path.power(path.observations(), name);
    }

    private static MadeUp withMu(MadeUp.Error error) {
        List<Parameters> grid = MadeUp.DECADES.stream()
                .flatMap(one -> MadeUp.DECADES.stream().map(other -> new Parameters(one.eps(), other.eps())))
                .toList();
        return new MadeUp(error, true).with(method -> method.grid = grid);
    }

    @Test
    void aLevelRatioNeedsOnlyTheCornersAndTheirUsualSizes() {
        Finding finding = steady((eps, n) -> 1 / n).search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths())
                .extracting(path -> path.last().point().cells())
                .containsExactly(8192, 65536, 65536);
        assertThat(finding.paths().get(0).observations())
                .extracting(each -> each.point().parameters().eps())
                .containsExactly(1e-2, 1e-4, 1e-8, 1e-16);
    }

    @Test
    void theWorstEpsIsFoundBetweenTheDecades() {
        Finding finding = steady((eps, n) -> 1 / (1 + Math.pow(Math.log10(eps) + 4.5, 2)) / n)
                .search(FIRST);
        assertThat(finding.trend().isBounded()).isTrue();
        assertThat(finding.highest().orElseThrow().height()).isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 4.0 / 3, 2, 4, 6})
    void aRidgeIsFollowedAtItsOwnPower(double power) {
        Path path = steady((eps, n) -> 1 / n + hump(3 * Math.pow(eps, 1 / power) * n) / 20)
                .search(FIRST)
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(power(path, Parameters.Name.EPS)).isCloseTo(power, within(0.01));
        assertThat(path.last().error()).isCloseTo(0.025, withinPercentage(5));
    }

    @Test
    void soIsOneThatALargerErrorCoversOnCoarseMeshes() {
        Path path = steady((eps, n) -> {
                    double smooth = 30 / n / (1 + Math.sqrt(eps * 1e5));
                    return Math.max(smooth, hump(100 * eps * n) / 50);
                })
                .search(FIRST)
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(power(path, Parameters.Name.EPS)).isCloseTo(1, within(0.2));
    }

    /** A wide layer, which is the same for all small eps, is resolved only from N = 4000 on. */
    @Test
    void andOneThatAppearsOnlyAfterTheSurvey() {
        Path path = steady((eps, n) -> Math.max(hump(n / 4000) / 10, hump(1e4 * eps * n) / 20))
                .search(FIRST)
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(power(path, Parameters.Name.EPS)).isPositive();
    }

    @Test
    void andOneThatIsHigherStillAboveTheOnlyGivenMu() {
        MadeUp method = new MadeUp(
                        (point, part) -> {
                            Parameters at = point.parameters();
                            return 1.0 / point.cells()
                                    + Math.pow(at.mu(), 0.1) * hump(1e5 * at.eps() * point.cells()) / 20;
                        },
                        true)
                .with(each -> each.grid = MadeUp.DECADES.stream()
                        .map(one -> new Parameters(one.eps(), 1e-3))
                        .toList());
        Path path = method.search(FIRST).decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(path.last().point().parameters().mu()).isEqualTo(1e-3);
    }

    @Test
    void soIsABroadOneWithRipples() {
        Path path = steady((eps, n) -> {
                    double width = Math.pow(eps, 0.2) * n;
                    return 1e-3 / n + (width < 1 ? 0 : 0.04 * (1 + 0.5 * Math.cos(9 * Math.log(width))) / width);
                })
                .search(bound(0.2, 0))
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(power(path, Parameters.Name.EPS)).isCloseTo(5, within(0.01));
    }

    /** A maximum in {@code mu^2 / eps} that rises like the root of N until that quotient is 1.4, where the case ends. */
    private static MadeUp risingToTheEdge(int exit, MadeUp.Error beyond) {
        return withMu((point, part) -> {
                    Parameters at = point.parameters();
                    double quotient = at.mu() * at.mu() / at.eps();
                    double near = 1 / (1 + Math.pow(Math.log10(at.mu()) + 3, 2));
                    return near * Math.min(quotient, 2.0 * point.cells() / exit / quotient) / point.cells() / 100
                            + beyond.at(point, part);
                })
                .with(method -> method.inCase = at -> at.mu() * at.mu() <= 1.4 * at.eps());
    }

    @ParameterizedTest
    @ValueSource(ints = {8192, 32768, 65536})
    void aRidgeThatLeavesTheCaseDoesNotRefute(int exit) {
        Finding finding =
                risingToTheEdge(exit, (point, part) -> 1e-5 / point.cells()).search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void norDoesARiseThatHasEndedAtAKink() {
        Finding finding =
                risingToTheEdge(131072, (point, part) -> 1e-5 / point.cells()).search(FIRST);
        assertThat(finding.trend().isGrowing()).isFalse();
    }

    @Test
    void norDoesOneThatCannotFollowTheEdge() {
        MadeUp method = steady((eps, n) -> Math.min(1e-6 / eps, 2 * n / 8192 * eps / 1e-6) / n / 100)
                .with(each -> each.inCase = at -> at.eps() >= 0.7e-6);
        assertThat(method.search(FIRST).trend()).isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void butAProblemThatEndsFarOutDoesNotExcuseARidge() {
        MadeUp method = steady((eps, n) -> 1 / n + hump(Math.sqrt(eps) * n) / 20)
                .with(each -> each.exists = at -> at.eps() >= 1e-13);
        assertThat(method.search(FIRST).decisive().route()).matches(route -> ((Route.Ray) route).moves());
    }

    @Test
    void aRidgeThatGrowsAlongTheEdgeOfTheCaseRefutes() {
        Path path = risingToTheEdge(8192, (point, part) -> {
                    Parameters at = point.parameters();
                    return at.mu() * at.mu() / at.eps() * hump(at.eps() * point.cells() * 100) / 20;
                })
                .search(FIRST)
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(2 * power(path, Parameters.Name.MU))
                .isPositive()
                .isCloseTo(power(path, Parameters.Name.EPS), within(0.01));
    }

    @Test
    void aRidgeInMuIsFoundBelowAHigherPlateau() {
        Finding finding = withMu((point, part) -> {
                    double n = point.cells();
                    return point.parameters().eps() > 1e-3
                            ? 1e3 / n
                            : 1 / n + 1e-2 * hump(point.parameters().mu() * n);
                })
                .search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.GROWS);
        assertThat(power(finding.decisive(), Parameters.Name.MU)).isEqualTo(1);
        assertThat(power(finding.decisive(), Parameters.Name.EPS)).isZero();
        assertThat(finding.paths()).hasSizeLessThan(12);
    }

    @Test
    void aRayThatDriftsOffItsRidgeIsAimedAgain() {
        // The ridge is level and at eps = 1/N up to the table's size; then it turns, and grows.
        Finding finding = steady((eps, n) -> {
                    double beyond = Math.max(1, n / 8192);
                    return (1 + 9 * Math.sqrt(beyond) * hump(eps * n * beyond)) / n;
                })
                .search(FIRST);
        assertThat(finding.trend().isBounded()).isFalse();
        assertThat(power(finding.decisive(), Parameters.Name.EPS)).isGreaterThan(1.5);
    }

    @Test
    void aCornerThatARidgeComesDownToIsNoPath() {
        // The ridge eps = 1e-6 N^-2 is level, and so broad that the corner is on its slope at every size.
        Finding finding = steady((eps, n) -> (1 + 1e3 * hump(Math.pow(eps / 1e-3 * n * n, 0.1))) / n)
                .search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(steady((eps, n) -> (1 + 100 * hump(eps * n)) / n)
                        .with(method -> method.grid = List.of(new Parameters(1e-8, Double.NaN)))
                        .search(FIRST)
                        .trend())
                .isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aCornerTowardWhichTheRatioFallsIsNoPath() {
        Finding finding = steady((eps, n) -> 1 / (1 + eps * n) / 100).search((at, n, m) -> 1 / (n * at.eps()));
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths()).allMatch(path -> eps(path) > 1e-9);
    }

    @Test
    void anOpenPathDoesNotShieldALowerOneThatGrows() {
        Finding finding = steady((eps, n) -> eps > 0.05 ? 0.04 / (1 + n / 3e5) : 1e-3 * Math.log(n) / n)
                .search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.OUTGROWS);
        assertThat(finding.paths())
                .anyMatch(path -> path.trend() == Trend.UNSETTLED
                        && path.height() > finding.decisive().height());
    }

    @Test
    void aDescentGoesOnWhileTheRatioRises() {
        Path path = steady((eps, n) -> -Math.log(eps) / n).search(FIRST).decisive();
        assertThat(path.route()).isInstanceOf(Route.Descent.class);
        assertThat(eps(path)).isEqualTo(1e-64);
        Finding level = steady((eps, n) -> 1 / (1 + eps * 1e20) / n + 1e-5 / n).search(FIRST);
        assertThat(level.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(eps(level.paths().get(0))).isEqualTo(1e-32);
    }

    @Test
    void aDescentThatTheRegionEndsIsNone() {
        MadeUp method = steady((eps, n) -> Math.pow(eps, -0.2) / n).with(each -> each.exists = at -> at.eps() >= 1e-6);
        assertThat(method.search(FIRST).trend()).isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aPowerThatSetsInOnlyBelowTheGridIsTheSourcesRounding() {
        MadeUp.Formula slow = (eps, n) -> (2 + 9 / (Math.log(eps) - 9)) / n;
        assertThat(steady((eps, n) -> slow.at(eps, n) + 1e-27 / eps)
                        .search(FIRST)
                        .trend()
                        .isGrowing())
                .isFalse();
        assertThat(steady((eps, n) -> slow.at(eps, n) + 1e-18 / eps)
                        .search(FIRST)
                        .trend()
                        .isGrowing())
                .isTrue();
    }

    @Test
    void whereTheErrorIsLevelTheBoundIsTakenAtItsLimit() {
        Finding finding = steady((eps, n) -> 1 / n).search((at, n, m) -> 1 / (n * n) + Math.pow(at.eps(), 0.1));
        assertThat(finding.trend()).isEqualTo(Trend.GROWS);
        assertThat(eps(finding.decisive())).isEqualTo(1e-16);
    }

    @Test
    void aBoundsSlowestTermCountsBeforeItTakesOver() {
        MadeUp method = steady((eps, n) -> Math.pow(n, -1.8));
        assertThat(method.search((at, n, m) -> Math.pow(Math.log(n) / n, 2) + Math.pow(n, -1.8))
                        .trend())
                .isEqualTo(Trend.LEVELS_OFF);
        assertThat(method.search((at, n, m) -> Math.pow(Math.log(n) / n, 2) + Math.pow(n, -1.9))
                        .trend()
                        .isGrowing())
                .isTrue();
    }

    @Test
    void anAssumptionIsFollowedAlongItsEdge() {
        MadeUp method = steady((eps, n) -> eps / n + 1 / (n * n));
        DoubleFunction<Finding> below =
                power -> method.search(assuming(bound(2, 0), (at, n, m) -> Math.pow(n, -power) - at.eps(), false));
        assertThat(below.apply(1).trend().isBounded()).isTrue();
        assertThat(power(below.apply(0.8).decisive(), Parameters.Name.EPS)).isCloseTo(0.8, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void soIsAnEdgeThatKeepsEpsFromFalling(int power) {
        MadeUp method = steady((eps, n) -> Math.pow(eps, -0.5 / power) / n / 100);
        Bound margin = (at, n, m) -> at.eps() - Math.pow(n, -power);
        assertThat(method.search(assuming(bound(0.5, 0), margin, false)).trend())
                .isEqualTo(Trend.LEVELS_OFF);
        Path path = method.search(assuming(bound(0.6, 0), margin, false)).decisive();
        assertThat(path.trend().isGrowing()).isTrue();
        assertThat(power(path, Parameters.Name.EPS)).isCloseTo(power, within(0.01));
    }

    @Test
    void aSiteRefutesWhatTheMaximumHides() {
        Function<MadeUp.Formula, Finding> withSite = site -> steady((eps, n) -> 10 * Math.pow(Math.log(n) / n, 2))
                .with(method -> method.atSite = site)
                .search(bound(2, 2));
        assertThat(withSite.apply((eps, n) -> Math.pow(n, -1.8)).decisive().site())
                .isEqualTo(MadeUp.TRANSITION);
        assertThat(withSite.apply((eps, n) -> Math.pow(n, -2)).paths()).allMatch(path -> path.site() == null);
        // One that only coarse meshes have says nothing.
        assertThat(withSite.apply((eps, n) -> n < 5000 ? 1e-5 : Double.NaN).trend())
                .isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aSitesRidgeIsFollowedThoughTheMaximumHasNone() {
        Path path = steady((eps, n) -> Math.max(30 / n, 1e-4 * hump(eps * n)))
                .with(method -> method.atSite = (eps, n) -> 1e-4 * hump(eps * n))
                .search(FIRST)
                .decisive();
        assertThat(path.site()).isNotNull();
        assertThat(power(path, Parameters.Name.EPS)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, OUTGROWS",
        "1, 0.1, MAY_OUTGROW",
        "1, 0.5, LEVELS_OFF",
        "0.01, 0, LEVELS_OFF",
        "100, 0, LEVELS_OFF"
    })
    void theLayerLeftAtATransitionPointGivesItsLaw(double size, double faster, Trend trend) {
        // The wobble keeps any law from fitting.
        MadeUp.Formula site = (eps, n) ->
                size * Math.pow(n, -0.95) * Math.pow(n / 65536, -faster) * (1 + 0.004 * (Math.getExponent(n) % 2));
        Finding finding = steady((eps, n) -> 200 * Math.log(n) / n)
                .with(method -> {
                    method.atSite = site;
                    method.layer = (eps, n) -> Math.pow(n, -0.95);
                })
                .search(bound(1, 1));
        assertThat(finding.trend()).isEqualTo(trend);
    }

    @Test
    void errorsAsLargeAsTheSolutionRefuteOnlyAtOnePlaceOrBesideALargerEpsThatIsResolved() {
        assertThat(steady((eps, n) -> 0.5).search(FIRST).trend()).isEqualTo(Trend.UNRESOLVED);
        assertThat(steady((eps, n) -> 0.5)
                        .with(method -> method.unresolvedEverywhere = false)
                        .search(FIRST)
                        .trend())
                .isEqualTo(Trend.GROWS);
        assertThat(steady((eps, n) -> 0.5 / (1 + eps * n)).search(FIRST).trend())
                .isEqualTo(Trend.GROWS);
        assertThat(steady((eps, n) -> 0.01).search(FIRST).trend()).isEqualTo(Trend.GROWS);
        assertThat(steady((eps, n) -> n).search(FIRST).trend()).isEqualTo(Trend.GROWS);
        assertThat(steady((eps, n) -> n > 5000 ? Double.POSITIVE_INFINITY : 1 / n)
                        .search(FIRST)
                        .trend())
                .isEqualTo(Trend.BLOWS_UP);
    }

    @Test
    void roundingAndFaultsShowNothing() {
        assertThat(steady((eps, n) -> 0).search(FIRST).trend()).isEqualTo(Trend.SILENT);
        Function<BiPredicate<Double, Integer>, Function<Sample.Limit, Trend>> missing = where -> limit -> steady(
                        (eps, n) -> 1 / n)
                .with(method -> method.limits = (point, sample) ->
                        where.test(point.parameters().eps(), point.cells()) ? Sample.missing(limit, "") : sample)
                .search(FIRST)
                .trend();
        assertThat(missing.apply((eps, n) -> true).apply(Sample.Limit.THIN_LAYER))
                .isEqualTo(Trend.NO_SAMPLE);
        assertThat(missing.apply((eps, n) -> eps < 1e-9).apply(Sample.Limit.THIN_LAYER))
                .isEqualTo(Trend.LEVELS_OFF);
        assertThat(missing.apply((eps, n) -> eps < 1e-9).apply(Sample.Limit.FAULT))
                .isEqualTo(Trend.UNMEASURED);
        assertThat(missing.apply((eps, n) -> n > 512).apply(Sample.Limit.TIME)).isEqualTo(Trend.TOO_SHORT);
        assertThat(missing.apply((eps, n) -> n < 256 || n == 4096).apply(Sample.Limit.FAULT))
                .isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aMethodOfHighOrderIsSurveyedWhereItsErrorsCanBeTold() {
        assertThat(steady((eps, n) -> -Math.log(eps / 3) * Math.pow(n, -4))
                        .search(bound(4, 0))
                        .decisive()
                        .last()
                        .point()
                        .cells())
                .isEqualTo(1024);
        assertThat(steady((eps, n) -> 3e-6 * Math.pow(n, -3))
                        .search(bound(4, 0))
                        .trend()
                        .isBounded())
                .isFalse();
    }

    @Test
    void aPathThatThinLayersCutShortMovesToAWiderOne() {
        Finding finding = steady((eps, n) -> eps > 1e-6 ? 1e-6 / n : 0.04 / (1 + n / 4e3))
                .with(method -> method.limits = (point, sample) ->
                        point.cells() > 8192 && point.parameters().eps() < 1e-13
                                ? sample.limited(Sample.Limit.THIN_LAYER, "")
                                : sample)
                .search(FIRST);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(eps(finding.highest().orElseThrow())).isEqualTo(1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 16, GROWS",
        "8, 8, GROWS",
        "0, 6, GROWS",
        "0, 4, GROWS_BEYOND",
        "2, 2, LEVELS_OFF",
        "2, 4, LEVELS_OFF"
    })
    void givenValuesBoundTheVerdictUnlessTheyHideALayer(int from, int to, Trend trend) {
        assertThat(steady((eps, n) -> 1 / n + hump(eps * n) / 20)
                        .with(method -> method.grid = decades(from, to))
                        .search(FIRST)
                        .trend())
                .isEqualTo(trend);
    }

    @Test
    void aboveGivenValuesALowerOrderCountsOnlyIfTheyGoOnTo0() {
        Function<List<Parameters>, Trend> on = grid -> steady((eps, n) -> 1 / (n * n) + hump(eps * n) / n)
                .with(method -> method.grid = grid)
                .search(bound(2, 0))
                .trend();
        assertThat(on.apply(decades(15, 16))).isEqualTo(Trend.LEVELS_OFF);
        assertThat(on.apply(decades(14, 16))).isEqualTo(Trend.GROWS);
        // A maximum that stays above them never counts.
        assertThat(steady((eps, n) -> (eps > 1e-4 ? Math.log(n) : 1) / n)
                        .with(method -> method.grid = decades(10, 16))
                        .search(FIRST)
                        .trend())
                .isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aGivenLadderIsNotExtendedAndCostEndsAnyOther() {
        MadeUp.Formula error = (eps, n) -> Math.log(n) / n;
        assertThat(steady(error)
                        .with(method -> method.cells = List.of(64, 128, 256, 512))
                        .search(FIRST)
                        .trend())
                .isEqualTo(Trend.TOO_SHORT);
        Path path = steady(error).search(FIRST).decisive();
        assertThat(path.last().size()).isEqualTo(1 << 20);
        assertThat(path.isTooCostly()).isTrue();
    }
}
