package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.hump;
import static dev.layerbench.verification.internal.decide.MadeUp.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.verification.internal.sample.Parameters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A maximum of error / bound that moves with the size is found, and refutes only if it has no end. */
class RidgesTest {
    private static final Bound FIRST = bound(1, 0);

    private static double power(Path path, Parameters.Name name) {
        return Path.power(path.observations(), name);
    }

    private static MadeUp withMu(MadeUp.Error error) {
        List<Parameters> grid = MadeUp.DECADES.stream()
                .flatMap(one -> MadeUp.DECADES.stream().map(other -> new Parameters(one.eps(), other.eps())))
                .toList();
        return new MadeUp(error, true).with(method -> method.grid = grid);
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

    /** The maximum comes down to the given value at N = 1 / value, and the ratio is bounded from there on. */
    @ParameterizedTest
    @CsvSource({"EPS, 2e-5, false", "MU, 2e-5, false", "EPS, 1e-10, true", "MU, 1e-10, true"})
    void oneAboveTheOnlyGivenValueRefutesOnlyIfNoSizeEndsIt(Parameters.Name name, double value, boolean refutes) {
        MadeUp method = new MadeUp(
                        (point, part) ->
                                1.0 / point.cells() + hump(point.parameters().get(name) * point.cells()) / 20,
                        true)
                .with(each -> each.grid = MadeUp.DECADES.stream()
                        .map(one -> new Parameters(one.eps(), one.eps()).withExactly(name, value))
                        .toList());
        assertThat(method.search(FIRST).trend().isGrowing()).isEqualTo(refutes);
    }

    /** The maximum in mu ends at N = 1 / mu. It covers one in eps that has no end: up to the last size, or up to the one before. */
    @ParameterizedTest
    @CsvSource({"1e-5, 1", "1e-5, 0.25", "5e-6, 0.25", "2e-5, 0.15"})
    void oneThatEndsDoesNotHideOneThatGoesOn(double mu, double height) {
        MadeUp method = new MadeUp(
                        (point, part) -> {
                            Parameters at = point.parameters();
                            double n = point.cells();
                            return Math.max(hump(at.mu() * n), height * hump(1e5 * at.eps() * n)) / 20;
                        },
                        true)
                .with(each -> each.grid = MadeUp.DECADES.stream()
                        .map(one -> new Parameters(one.eps(), mu))
                        .toList());
        assertThat(method.search(FIRST).trend()).isEqualTo(Trend.GROWS);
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

    /** With mu = N^(-1/12), this ray would leave its case, and come back only after eps has halted at 1e-6. */
    @Test
    void aTurnedRayIsInItsCaseAtEverySize() {
        MadeUp method = withMu((point, part) -> 1.0 / point.cells()).with(each -> {
            each.grid = each.grid.stream().filter(at -> at.eps() >= 1e-6).toList();
            each.inCase = at -> at.mu() * at.mu() <= at.eps();
        });
        Ratios ratios = method.ratios(FIRST);
        Refinement space = method.refinements(FIRST).space();
        Route.Ray leaving = Route.Ray.fixed(new Parameters(4e-6, 1.9e-3), 8192).with(Parameters.Name.EPS, 1.0 / 3);

        Route.Ray turned = new Ridges(ratios, space, null).withinCase(leaving);

        assertThat(turned.moves()).isTrue();
        assertThat(space.sizes())
                .filteredOn(size -> size >= 8192)
                .hasSizeGreaterThan(4)
                .allMatch(size -> ratios.locate(space, turned.at(size), size).isPresent());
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
}
