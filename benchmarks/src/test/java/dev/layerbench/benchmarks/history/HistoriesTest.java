package dev.layerbench.benchmarks.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.benchmarks.gate.Tolerance;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoriesTest {
    private static final int SEEDS = 40;

    private final MadeUp made = new MadeUp();

    private static List<History.Change> ofTheCode(History history) {
        return history.changes().stream()
                .filter(change -> change.kind() != History.Kind.ENVIRONMENT)
                .toList();
    }

    private static List<String> words(List<History.Change> changes) {
        return changes.stream()
                .map(change -> change.benchmark().replace("a.Suite.", "") + " " + change.metric() + " " + change.kind()
                        + " " + change.run())
                .toList();
    }

    private long seedsWhere(Predicate<History> holds) {
        return IntStream.range(0, SEEDS).mapToObj(made::read).filter(holds).count();
    }

    private void assertThatNoCommitIsBlamed() {
        assertThat(seedsWhere(history -> !ofTheCode(history).isEmpty())).isLessThanOrEqualTo(SEEDS / 10);
    }

    @ParameterizedTest
    @CsvSource({"0.002, 1.02", "0.01, 1.06", "0.08, 1.6", "0.01, 0.9"})
    void aStepIsPlacedAndItsIntervalHoldsItsSizeAtAnyNoise(double scatter, double size) {
        made.scatter = scatter;
        made.first(run -> run < 35 ? 1 : size);
        assertThat(seedsWhere(history -> ofTheCode(history).stream()
                        .anyMatch(change -> change.kind() == History.Kind.STEP
                                && change.series() == 0
                                && Math.abs(change.run() - 35) <= 1
                                && change.commit().equals(MadeUp.hash(change.run()))
                                && change.interval().get(0) < size
                                && change.interval().get(1) > size)))
                .isGreaterThanOrEqualTo(35);
        assertThat(seedsWhere(history -> ofTheCode(history).size() > 1)).isLessThanOrEqualTo(SEEDS / 10);
    }

    @Test
    void aStepHasItsBisectCommandAndRegressesUnlessAccepted() {
        History history = made.first(run -> run < 30 ? 1 : 1.3).read(1);
        assertThat(history.regressed()).isTrue();
        assertThat(ofTheCode(history))
                .singleElement()
                .extracting(History.Change::bisect)
                .isEqualTo("layerbench bisect '^a.Suite.m0$' --good " + MadeUp.hash(29) + " --bad " + MadeUp.hash(30));
        made.message = run -> run == 30 ? "Check the input\n\nAccept-Slowdown: m0" : "";
        assertThat(made.read(1).regressed()).isFalse();
        made.message = run -> "";
        made.tolerance = new Tolerance(40, List.of());
        assertThat(made.read(1))
                .matches(loose -> !loose.regressed() && ofTheCode(loose).size() == 1);
    }

    @Test
    void aRevertedStepIsNoRegression() {
        History history = made.first(run -> run >= 20 && run < 28 ? 1.2 : 1).read(1);
        assertThat(words(ofTheCode(history))).containsExactly("m0 time step 20", "m0 time step 28");
        assertThat(ofTheCode(history).get(0).revertedBy()).isEqualTo(MadeUp.hash(28));
        assertThat(history.regressed()).isFalse();
    }

    @Test
    void manySmallChangesAreOneCreep() {
        made.first(run -> Math.pow(1.005, Math.max(0, Math.min(30, run - 15))));
        assertThat(seedsWhere(history -> history.regressed()
                        && ofTheCode(history).stream()
                                .anyMatch(change -> change.kind() == History.Kind.CREEP
                                        && Math.abs(change.factor() - 1.161) < 0.03)))
                .isGreaterThanOrEqualTo(34);
    }

    @ParameterizedTest
    @CsvSource({"0, 16, 16", "4096, 4120, 1.00586"})
    void oneMoreObjectIsAStepInAllocation(double old, double now, double factor) {
        made.bytes = (benchmark, run) -> benchmark == 2 && run >= 58 ? now : old;
        History history = made.read(1);
        assertThat(words(ofTheCode(history))).containsExactly("m2 allocation step 58");
        assertThat(ofTheCode(history).get(0).factor()).isCloseTo(factor, withinPercentage(0.02));
        assertThat(history.regressed()).isTrue();
    }

    @Test
    void noiseAndOutlierRunsAreNoChange() {
        assertThatNoCommitIsBlamed();
        made.factor = (benchmark, run) -> Set.of(7, 23, 24, 41, 59).contains(run) ? 1.2 + run / 100.0 : 1;
        assertThatNoCommitIsBlamed();
        assertThat(made.read(1).warnings()).anyMatch(warning -> warning.startsWith("the last run is far above"));
    }

    @Test
    void aWanderingHostIsNoChange() {
        made.factor = (benchmark, run) -> 1 + 0.025 * Math.sin(run / 5.0);
        assertThatNoCommitIsBlamed();
    }

    @ParameterizedTest
    @CsvSource({"old, new, 17, 17", "same, same, 17, 25", "'', '', 17, 17"})
    void aNewMachineOrJdkIsTheEnvironment(String oldCpu, String newCpu, String oldJvm, String newJvm) {
        made.cpu = run -> run < 30 ? oldCpu : newCpu;
        made.jvm = run -> run < 30 ? oldJvm : newJvm;
        made.factor = (benchmark, run) -> run < 30 ? 1 : 1.15 + 0.05 * benchmark;
        assertThatNoCommitIsBlamed();
        assertThat(words(made.read(1).changes())).hasSize(5).allMatch(change -> change.endsWith("time environment 30"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStepIsFoundAmongMixedRunnersRecordedOrNot(boolean recorded) {
        IntPredicate slow = run -> new Random(run * 7919L).nextInt(1000) % 3 == 0;
        made.cpu = run -> recorded ? "cpu " + slow.test(run) : "";
        made.factor = (benchmark, run) -> slow.test(run) ? 1.3 + 0.04 * benchmark : 1;
        assertThatNoCommitIsBlamed();
        made.first(run -> run < 30 ? 1 : 1.12);
        assertThat(seedsWhere(history -> ofTheCode(history).stream()
                        .anyMatch(change -> change.series() == 0 && Math.abs(change.run() - 30) <= 2)))
                .isGreaterThanOrEqualTo(34);
    }

    @Test
    void aDifferenceBetweenTwoRunsOfOneCommitIsNotItsFault() {
        made.commit = run -> run / 2;
        History history = made.first(run -> run < 31 ? 1 : 1.3).read(1);
        assertThat(words(history.changes())).containsExactly("m0 time environment 31");
        assertThat(history.regressed()).isFalse();
    }

    @Test
    void benchmarksAppearVanishAndAreRenamed() {
        made.name = (benchmark, run) -> switch (benchmark) {
            case 0 -> run < 20 ? "a.Suite.old" : "a.Suite.m0";
            case 1 -> run < 40 ? null : "b.Other.late";
            case 2 -> run < 25 ? "c.Gone.early" : null;
            default -> "a.Suite.m" + benchmark;
        };
        History history = made.first(run -> run < 45 ? 1 : 1.3).read(1);
        assertThat(words(history.changes())).containsExactly("m0 time step 45");
        assertThat(history.series())
                .extracting(series -> series.formerNames() + " " + series.runs().length)
                .containsExactly("[a.Suite.old] 60", "[] 60", "[] 60", "[] 20", "[] 25");
    }

    /** Each gate runs on a machine of its own, and passes. */
    @Test
    void tenGatedChangesOfTwoPercentAreCreep() {
        made.gated = true;
        made.cpu = run -> "cpu " + run;
        assertThatNoCommitIsBlamed();
        made.first(run -> Math.pow(1.02, Math.max(0, Math.min(10, run - 20))));
        assertThat(seedsWhere(history -> history.regressed()
                        && ofTheCode(history).stream()
                                .anyMatch(change ->
                                        change.kind() == History.Kind.CREEP && Math.abs(change.factor() - 1.22) < 0.1)))
                .isGreaterThanOrEqualTo(36);
    }

    @Test
    void oneGateBeyondTheThresholdIsAStep() {
        made.gated = true;
        made.first(run -> run < 30 ? 1 : 1.15);
        assertThat(seedsWhere(history -> words(ofTheCode(history)).equals(List.of("m0 time step 30"))))
                .isGreaterThanOrEqualTo(34);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void aShortHistorySaysThatItIs(int length) {
        made.length = length;
        History history = made.first(run -> 1 + run).read(1);
        assertThat(history.changes()).isEmpty();
        assertThat(history.warnings()).anyMatch(warning -> warning.startsWith("it takes 6 runs"));
    }
}
