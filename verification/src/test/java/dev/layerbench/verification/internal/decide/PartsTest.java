package dev.layerbench.verification.internal.decide;

import static dev.layerbench.verification.internal.decide.MadeUp.bound;
import static dev.layerbench.verification.internal.decide.MadeUp.inParts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems in time: the two parts of the error, and the whole. */
class PartsTest {
    private static final Bound PAPER = bound(1, 0);
    private static final MadeUp.Error FIRST_IN_N = (point, part) -> 1.0 / point.cells();
    private static final MadeUp.Error SECOND_IN_M = (point, part) -> Math.pow(point.steps(), -2);

    private static List<String> rungs(Refinement refinement, int... sizes) {
        return Arrays.stream(sizes)
                .mapToObj(size -> refinement.point(MadeUp.DECADES.get(0), size))
                .map(point -> point.cells() + "x" + point.steps())
                .toList();
    }

    @Test
    void theLaddersAreThoseOfTheManual() {
        Refinements ladders = inParts(FIRST_IN_N, SECOND_IN_M).refinements(PAPER);
        assertThat(ladders.survey(ErrorPart.SPACE))
                .hasSize(8)
                .startsWith(new Rung(64, 4))
                .endsWith(new Rung(8192, 4));
        assertThat(ladders.survey(ErrorPart.TIME))
                .hasSize(6)
                .startsWith(new Rung(256, 8))
                .endsWith(new Rung(256, 256));
        assertThat(ladders.survey(ErrorPart.WHOLE))
                .hasSize(5)
                .startsWith(new Rung(64, 8))
                .endsWith(new Rung(16384, 128));
        assertThat(ladders.space().sizes()).startsWith(16, 32);
        assertThat(rungs(ladders.spaceWithSteps(), 16, 64, 1024)).containsExactly("16x4", "64x4", "1024x16");
        assertThat(rungs(ladders.timeWithCells(), 8, 256)).containsExactly("256x8", "262144x256");
        assertThat(ladders.onMesh(512, 32).sizes()).containsExactly(8, 16, 32);
        assertThat(ladders.claimed(false)).contains(new Law(1, 0));
        assertThat(ladders.claimed(true)).contains(new Law(2, 0));
        assertThat(List.of(ladders.lead(1, 4), ladders.lead(1, 60), ladders.lead(1, 1e9)))
                .containsExactly(1, 4, 64);
    }

    @Test
    void aCostlyBalanceIsScaledDownAndAnAssumedOneIsKept() {
        MadeUp method = inParts(FIRST_IN_N, SECOND_IN_M);
        assertThat(method.refinements((at, n, m) -> 1 / (n * n) + 1 / m).survey(ErrorPart.WHOLE))
                .endsWith(new Rung(1024, 4096));
        Refinements tied = method.refinements(MadeUp.assuming(PAPER, (at, n, m) -> m - n, true));
        assertThat(tied.isSplit()).isFalse();
        assertThat(tied.survey(ErrorPart.WHOLE)).startsWith(new Rung(64, 64)).endsWith(new Rung(1024, 1024));
        assertThat(method.refinements((at, n, m) -> 1 / n + 1 / m + n / (m * m)).isSplit())
                .isFalse();
        Refinements whole = method.with(each -> each.hasParts = false).refinements(PAPER);
        assertThat(rungs(whole.space(), 1024)).containsExactly("1024x64");
        assertThat(rungs(whole.time(), 64)).containsExactly("65536x64");
    }

    @Test
    void aSpaceErrorThatMoreStepsRemoveIsLeftToThePathOnWhichBothGrow() {
        Finding finding = inParts(
                        (point, part) -> 1.0 / point.cells() + 0.01 * Math.pow(point.steps(), -2), SECOND_IN_M)
                .search(PAPER);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths())
                .anyMatch(path -> path.refinement().part() == ErrorPart.SPACE
                        && path.refinement().pace() == Refinement.Pace.BALANCED);
    }

    @Test
    void oneThatTheyOnlyScaleRefutesAsItIs() {
        Path path = inParts(
                        (point, part) -> (2 - 4.0 / point.steps()) * Math.log(point.cells()) / point.cells(),
                        SECOND_IN_M)
                .search(PAPER)
                .decisive();
        assertThat(path.trend().isGrowing()).isTrue();
        assertThat(path.last().point().steps()).isEqualTo(4);
    }

    @Test
    void aTimeErrorThatCoarseMeshesSmoothRefutesWithNAhead() {
        Path path = inParts(
                        FIRST_IN_N,
                        (point, part) ->
                                Math.pow(point.steps(), -2) * Math.min(Math.cbrt(point.cells()), point.steps() * 100))
                .search(PAPER)
                .decisive();
        assertThat(path.trend()).isEqualTo(Trend.GROWS);
        assertThat(path.refinement().pace()).isEqualTo(Refinement.Pace.AHEAD);
    }

    @Test
    void butNotIfItRisesOnlyLikeALogarithm() {
        assertThat(inParts(FIRST_IN_N, (point, part) -> Math.pow(point.steps(), -2) * Math.log(point.cells()))
                        .search(PAPER)
                        .trend())
                .isEqualTo(Trend.UNSETTLED);
    }

    @Test
    void aTimeErrorThatNoMeshChangesIsLeftToThePathThatGoesFurther() {
        assertThat(inParts(FIRST_IN_N, (point, part) -> 0.01 / (1 + Math.pow(point.steps() / 100.0, 2)))
                        .search(PAPER)
                        .trend())
                .isEqualTo(Trend.LEVELS_OFF);
    }

    @Test
    void aMethodMayBeExactInTime() {
        assertThat(inParts(FIRST_IN_N, (point, part) -> 0).search(PAPER).trend().isBounded())
                .isTrue();
        MadeUp exact = inParts((point, part) -> 0, (point, part) -> 0);
        Rule rule = new Rule(exact, PAPER, exact.ratios(PAPER).region, exact.refinements(PAPER));
        assertThat(rule.inTime(new Rung(256, 256), List.of(rule.inSpace(new Rung(8192, 4))))
                        .trend())
                .isEqualTo(Trend.SILENT);
    }

    @Test
    void theWholeErrorMayRiseAsFarAsItsPartsAccountFor() {
        // The two parts cancel less and less.
        MadeUp.Error cancelling =
                (point, part) -> (part == ErrorPart.WHOLE ? Math.log(point.cells()) / 10 - 1 : 1) / point.cells();
        Finding finding = inParts(cancelling, SECOND_IN_M).search(PAPER);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths()).anyMatch(path -> path.trend() == Trend.ACCOUNTED_FOR);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 300})
    void whatNeitherPartShowsRefutesJointlyAlsoUnderALargeTimeError(double inTime) {
        Path path = inParts(
                        (point, part) -> 1.0 / point.cells() + (part == ErrorPart.WHOLE ? 2e-3 : 0),
                        (point, part) -> inTime * SECOND_IN_M.at(point, part))
                .search(PAPER)
                .decisive();
        assertThat(path.trend().isGrowing()).isTrue();
        assertThat(path.refinement().part()).isEqualTo(ErrorPart.WHOLE);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1, true", "0.3, 0.6, true", "0.3, 0.1, false"})
    void eachPartAccountsForItsShareOfTheWhole(double inSpace, double inTime, boolean accounted) {
        MadeUp method = new MadeUp(
                (point, part) -> switch (part) {
                    case SPACE -> inSpace / point.cells();
                    case TIME -> inTime * SECOND_IN_M.at(point, part);
                    case WHOLE -> Math.log(point.cells()) / 5 / point.cells();
                },
                false);
        assertThat(method.search(PAPER).trend().isBounded()).isEqualTo(accounted);
    }

    @Test
    void aTimeErrorThatOnlyACoarseMeshHasDoesNotRefute() {
        MadeUp.Error coarse = (point, part) -> SECOND_IN_M.at(point, part) + 0.01 / point.cells();
        Finding finding = inParts(FIRST_IN_N, coarse).search(PAPER);
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths())
                .noneMatch(path -> path.route() instanceof Route.Ray
                        && path.refinement().inSteps()
                        && path.refinement().pace() == Refinement.Pace.HELD);
    }

    @Test
    void norDoesGrowthInSpaceThatMoreStepsCoverWithABoundedError() {
        MadeUp.Error covered = (point, part) ->
                Math.max(point.steps() > 4 ? 1e5 : 1, 1.0 * point.cells() / point.steps() / 100) / point.cells() / 1e4;
        assertThat(inParts(covered, SECOND_IN_M).search(PAPER).trend().isGrowing())
                .isFalse();
    }

    @Test
    void anErrorWithoutPartsIsSearchedWithEachSizeAhead() {
        BiFunction<MadeUp.Error, MadeUp.Error, Trend> whole = (space, time) -> inParts(space, time)
                .with(method -> method.hasParts = false)
                .search(PAPER)
                .trend();
        assertThat(whole.apply(FIRST_IN_N, SECOND_IN_M)).isEqualTo(Trend.LEVELS_OFF);
        assertThat(whole.apply((point, part) -> Math.log(point.cells()) / point.cells(), SECOND_IN_M)
                        .isGrowing())
                .isTrue();
        assertThat(whole.apply(FIRST_IN_N, (point, part) -> 1.0 / point.steps()).isGrowing())
                .isTrue();
        // Only the path with N ahead shows this one.
        MadeUp.Error ahead =
                (point, part) -> point.cells() > 4.0 * point.steps() * point.steps() ? 0.1 / point.steps() : 0;
        assertThat(whole.apply(FIRST_IN_N, ahead).isGrowing()).isTrue();
    }

    @Test
    void aSlowTermInNLeavesTheTermInMItsSay() {
        Bound bound = (at, n, m) -> Math.pow(Math.log(n) / n, 2) + Math.pow(n, -1.8) + 1 / m;
        MadeUp method = inParts((point, part) -> Math.pow(point.cells(), -2), (point, part) -> 1.0 / point.steps());
        assertThat(method.search(MadeUp.assuming(bound, (at, n, m) -> n - m, true))
                        .trend()
                        .isGrowing())
                .isFalse();
    }

    @Test
    void anAssumptionThatTiesTheSizesIsFollowed() {
        MadeUp method = inParts(FIRST_IN_N, (point, part) -> 1.0 / point.steps());
        Finding finding = method.search(MadeUp.assuming(PAPER, (at, n, m) -> m - n, true));
        assertThat(finding.trend()).isEqualTo(Trend.LEVELS_OFF);
        assertThat(finding.paths())
                .allMatch(path -> path.observations().stream()
                        .allMatch(each -> each.point().steps() >= each.point().cells()));
    }
}
