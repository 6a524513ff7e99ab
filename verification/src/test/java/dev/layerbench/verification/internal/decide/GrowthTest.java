package dev.layerbench.verification.internal.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One path at a time, against a bound that is a law. */
class GrowthTest {
    private static final Law FIRST = new Law(1, 0);
    private static final Law SHISHKIN = new Law(2, 2);

    /** Returns the errors at N = 2^from to 2^to. */
    static List<Observation> path(int from, int to, Law bound, DoubleUnaryOperator error) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(k -> new Observation(
                        new Point(new Parameters(1, Double.NaN), 1 << k, 0),
                        1 << k,
                        Sample.of(error.applyAsDouble(1 << k)),
                        bound.of(1 << k)))
                .toList();
    }

    private static List<Observation> doubted(double share, List<Observation> path) {
        return path.stream()
                .map(each -> new Observation(
                        each.point(), each.size(), each.sample().doubted(share * each.error()), each.bound()))
                .toList();
    }

    private static Trend judge(int from, int to, Law bound, DoubleUnaryOperator error) {
        return Growth.judge(path(from, to, bound, error), bound, true);
    }

    /** Judges some ratios at N = 256, 512 and so on. */
    private static Trend ratios(boolean last, Law bound, double... ratios) {
        return Growth.judge(
                path(8, 7 + ratios.length, bound, n -> ratios[Math.getExponent(n) - 8] * bound.of(n)), bound, last);
    }

    private static Trend gains(boolean last, double... gains) {
        double[] ratios = new double[gains.length + 1];
        Arrays.setAll(ratios, k -> Math.exp(Arrays.stream(gains, 0, k).sum()));
        return ratios(last, FIRST, ratios);
    }

    private static double ln(double n) {
        return Math.log(n);
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                law(1, 0, 1, n -> 3 / n),
                law(0.83, 0, 2, n -> 3 * Math.pow(n, -0.83)),
                law(1, 0, 2, n -> (1 + 9 / Math.sqrt(n)) / n),
                law(2, 0, 2, n -> (1 + 400 / n) / n / n),
                law(1, 0, 2, n -> (1 + 1e8 / n / n) / n),
                law(0.83, 0, 3, n -> (1 + 600 / n) * Math.pow(n, -0.83)),
                law(1, 0, 3, n -> (1 + 20 / Math.sqrt(n) - 9000 / n) / n),
                law(0.8, 0, 3, n -> Math.pow(n, -0.8) + 5 / n),
                law(1, 1, 2, n -> (ln(n) - 2) / n),
                law(2, 2, 2, n -> Math.pow((ln(n) + 1) / n, 2)),
                law(1.5, 3, 2, n -> Math.pow(ln(n), 3) * Math.pow(n, -1.5)),
                law(2, 2, 3, n -> Math.pow(ln(n) / n, 2) / (1 - 200 * ln(n) / n)));
    }

    private static Arguments law(double power, double logs, int constants, DoubleUnaryOperator error) {
        return Arguments.of(power, logs, constants, error);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theBestFitIsTheLawWithNoMoreConstantsThanItHas(
            double power, double logs, int constants, DoubleUnaryOperator error) {
        Fit best =
                Fit.best(path(10, 20, FIRST, error), Observation::error, FIRST).get(0);
        assertThat(best.law().power()).isCloseTo(power, within(0.003));
        assertThat(best.law().logs()).isEqualTo(logs);
        assertThat(best.constants()).isEqualTo(constants);
        assertThat(best.misfit()).isLessThan(1.5);
    }

    @Test
    void aMisfitIsInUnitsOfTheUncertainty() {
        DoubleUnaryOperator wobbling = n -> (1 + (Math.getExponent(n) % 2 == 0 ? 0.01 : -0.01)) / n;
        List<Observation> sure = path(10, 15, FIRST, wobbling);
        assertThat(Fit.best(sure, Observation::error, FIRST)).isEmpty();
        assertThat(Fit.best(doubted(0.1, sure), Observation::error, FIRST)
                        .get(0)
                        .misfit())
                .isCloseTo(Math.sqrt(6 / 5.0), within(0.01));
    }

    @Test
    void aLogarithmWithALargeShiftActsAsALowerPowerOrAsNone() {
        Function<DoubleUnaryOperator, Law> best =
                error -> Fit.best(path(8, 13, FIRST, error), Observation::error, FIRST)
                        .get(0)
                        .law();
        assertThat(best.apply(n -> Math.pow(ln(n) + 5, 3) / n / n)).isEqualTo(SHISHKIN);
        assertThat(best.apply(n -> (ln(n) + 200) / n).isWithin(FIRST)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, 0, true",
        "0.988, 0, 1, 0, false",
        "1.012, 0, 1, -1, false",
        "0.99, 0, 1, 0, true",
        "0.98, 0, 1, 0, false",
        "1, 1, 1, 0, false",
        "1, 1, 0.995, 0, true",
        "1, 1, 1, 2, true",
        "1, 0, 1, -1, false",
        "1.005, 0, 1, -1, false",
        "1.02, 0, 1, -1, true"
    })
    void lawsAreComparedToAResolution(double power, double logs, double bound, double boundLogs, boolean within) {
        assertThat(new Law(power, logs).isWithin(new Law(bound, boundLogs))).isEqualTo(within);
    }

    @Test
    void theWeakestLawComesFirst() {
        assertThat(List.of(new Law(0.9, 0), new Law(1, 1), FIRST, SHISHKIN))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(FIRST).isGreaterThan(new Law(1, 1)).isLessThan(SHISHKIN);
    }

    @Test
    void aFormulasLawIsReadFarOut() {
        assertThat(Law.at(1e20, n -> 3 * Math.pow(ln(n), 1.5) * Math.pow(n, -4.0 / 3) + 1 / n / n))
                .contains(new Law(4.0 / 3, 1.5));
        assertThat(Law.at(1e20, n -> Math.pow(ln(n), 20) / n)).contains(new Law(1, 20));
        assertThat(Law.at(1e20, n -> Math.pow(ln(n), 21) / n)).isEmpty();
        assertThat(Law.at(100, n -> Math.exp(-n / 1e3))).isEmpty();
    }

    @Test
    void aLawDecidesBeforeTheRatioTurns() {
        assertThat(judge(6, 13, SHISHKIN, n -> Math.pow(n, -1.8))).isEqualTo(Trend.GROWS);
        assertThat(judge(6, 16, SHISHKIN, n -> Math.pow(n, -1.93))).isEqualTo(Trend.OUTGROWS);
        assertThat(judge(6, 16, new Law(0.95, 0), n -> ln(n) / n)).isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aLawWhoseLeadingTermHasNotArrivedDecidesNothing() {
        assertThat(judge(6, 10, new Law(1.5, 0), n -> 1 / n + 1500 / n / n)).isEqualTo(Trend.MAY_OUTGROW);
        assertThat(judge(6, 11, FIRST, n -> (1 + 1000 / n) / n)).isEqualTo(Trend.UNSETTLED);
    }

    @Test
    void aLawWithinTheBoundThatFitsAsCloselyPreventsARefutation() {
        Law bound = new Law(1, 1);
        List<Observation> path = doubted(0.003, path(10, 20, bound, n -> (ln(n) + 8) / n / (1 - 4 / Math.sqrt(n))));
        assertThat(Fit.best(path, Observation::error, bound).get(0).law().isWithin(bound))
                .isFalse();
        assertThat(Growth.judge(path, bound, true)).isEqualTo(Trend.MAY_OUTGROW);
    }

    @Test
    void aLawWithinTheBoundConfirmsOnlyIfNoneBeyondItFitsAsWell() {
        Law bound = new Law(1, 1);
        DoubleUnaryOperator error = n -> (ln(n) + 12) / n;
        assertThat(judge(10, 20, bound, error)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(Growth.judge(doubted(0.009, path(10, 20, bound, error)), bound, true))
                .isEqualTo(Trend.UNSETTLED);
        // With no logarithm in the bound, a ratio that falls needs no law.
        Law power = new Law(0.97, 0);
        assertThat(Growth.judge(doubted(0.1, path(10, 20, power, n -> 1 / n)), power, true))
                .isEqualTo(Trend.LEVELS_OFF);
        // Nor does one that is level, or falls fast.
        assertThat(Growth.judge(doubted(0.3, path(10, 20, bound, n -> ln(n) / n)), bound, true))
                .isEqualTo(Trend.LEVELS_OFF);
        assertThat(judge(6, 11, bound, n -> (1 + 1000 / n) / n / n)).isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aLadderMustHaveFourSizesThatDouble() {
        assertThat(judge(8, 10, FIRST, n -> 1 / n)).isEqualTo(Trend.TOO_SHORT);
        assertThat(judge(8, 11, FIRST, n -> 1 / n)).isEqualTo(Trend.LEVELS_OFF);
        List<Observation> close = path(8, 11, FIRST, n -> 1 / n).stream()
                .map(each -> new Observation(each.point(), each.size() + 100, each.sample(), each.bound()))
                .toList();
        assertThat(Growth.judge(close, FIRST, true)).isEqualTo(Trend.TOO_CLOSE);
    }

    @Test
    void withoutALawARiseMustDieAway() {
        assertThat(gains(false, 0.9, 0.5, 0.1, 0.01)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(false, 0.25, 0.24, 0.17, 0.08)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, 0.25, 0.24, 0.17, 0.08)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(true, 0.4, 0.39, 0.3, 0.18)).isEqualTo(Trend.UNSETTLED);
    }

    @Test
    void orAFallNotBeAboutToTurn() {
        assertThat(gains(false, 0.3, 0, -0.1, -0.5)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(true, -0.5, -0.9, -0.8, -0.7)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(true, -0.5, -0.9, -0.8, -0.55)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, 0.9, 0.3, 0.01, 0.004)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(true, -0.9, -0.3, 0.0045, 0.004)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(gains(false, -0.9, -0.3, 0.0045, 0.004)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, 0.9, 0.8, 0.7, -0.1)).isEqualTo(Trend.UNSETTLED);
    }

    @Test
    void orGrowthLastAndBeMoreThanChance() {
        assertThat(gains(true, 0.1, 0.15, 0.5, 0.55, 0.9)).isEqualTo(Trend.GROWS);
        assertThat(gains(true, 0.1, 0.6, 0.9, 0.85, 0.7)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, 0.01, 0.02, 0.05, 0.09, 0.9)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, -0.9, -0.1, 0.5, 0.55, 0.9)).isEqualTo(Trend.UNSETTLED);
        assertThat(gains(true, -0.9, 0.1, 0.15, 0.5, 0.55, 0.9)).isEqualTo(Trend.GROWS);
        assertThat(gains(true, 0.1, 0.01, 0.5, 0.55, 0.9, 0.9, 0.81)).isEqualTo(Trend.GROWS);
        assertThat(gains(true, 0.01, 0.12, 0.16)).isEqualTo(Trend.UNSETTLED);
    }

    @Test
    void irregularRatiosAreJudgedByTheirLineAndTheirRecords() {
        double[] level = {3, 1, 2, 1, 3, 1, 2, 1, 3, 1, 2, 1};
        IntFunction<double[]> tilted = percent -> IntStream.range(0, 12)
                .mapToDouble(k -> level[k] * Math.pow(1 + percent / 100.0, k))
                .toArray();
        assertThat(ratios(true, FIRST, level)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(ratios(false, FIRST, level)).isEqualTo(Trend.IRREGULAR);
        assertThat(ratios(false, FIRST, tilted.apply(-30))).isEqualTo(Trend.LEVELS_OFF);
        assertThat(ratios(true, FIRST, tilted.apply(2))).isEqualTo(Trend.IRREGULAR);
        assertThat(ratios(true, FIRST, tilted.apply(25))).isEqualTo(Trend.IRREGULAR);
        assertThat(ratios(true, FIRST, tilted.apply(50))).isEqualTo(Trend.GROWS);
        assertThat(ratios(true, FIRST, 3, 1, 2, 1, 3)).isEqualTo(Trend.IRREGULAR);
    }

    @Test
    void aSlowRiseCountsOnlyIfItIsPrecise() {
        assertThat(ratios(true, FIRST, 1.72, 1.96, 2.27, 2.31, 2.27, 2.2, 2.64, 2.52, 3.12, 3.37, 3.13, 3.45))
                .isEqualTo(Trend.IRREGULAR);
        assertThat(ratios(true, FIRST, 1.7, 1.85, 1.92, 2.09, 2.17, 2.37, 2.46, 2.68, 2.78, 3.03, 3.14, 3.42))
                .isEqualTo(Trend.GROWS);
    }

    @Test
    void aLooseLawSaysNothingOfARatioThatWobbles() {
        DoubleUnaryOperator error = n -> Math.pow(n, -0.92) * (1 + (Math.getExponent(n) % 2 == 0 ? 1e-3 : -1e-3));
        assertThat(judge(9, 20, new Law(0.95, 0), error)).isEqualTo(Trend.IRREGULAR);
    }

    @Test
    void irregularGrowthThatALogarithmUnderTheNextPowerExplainsIsOpen() {
        DoubleUnaryOperator error = n -> ln(n) * ln(n) / n * (1 + (Math.getExponent(n) % 2 == 0 ? 0.01 : -0.01));
        assertThat(judge(9, 20, FIRST, error)).isEqualTo(Trend.GROWS);
        assertThat(judge(9, 20, new Law(0.95, 0), error)).isEqualTo(Trend.IRREGULAR);
    }
}
