package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.assuming;
import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.decades;
import static dev.layerbench.verification.internal.decide.MadeUp.hump;
import static dev.layerbench.verification.internal.decide.MadeUp.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
