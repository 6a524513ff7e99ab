package dev.layerbench.benchmarks.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layerbench.benchmarks.internal.jar.Fork;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Histogram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tail that grows while the mean falls. */
class PercentilesTest {
    private static final String TABLE = """
            Benchmark Mode Cnt Score Error Units
            Probe.tail sample 500000 %s.000 ± 20.000 ns/op
            Probe.tail:LABELp0.50 sample 5000.000 ns/op
            Probe.tail:LABELp0.99 sample %s.000 ns/op
            Probe.tail:LABELp1.00 sample 900000.000 ns/op
            """;

    @TempDir
    Path folder;

    private Comparison compare(String old, String now, Double percentile) throws IOException {
        return ResultFiles.compare(
                Files.writeString(folder.resolve("old"), old),
                Files.writeString(folder.resolve("new"), now),
                new Tolerance(5, List.of(), percentile, Map.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "tail·", "tailÂ·", "tail?"})
    void aTailIsShownAndCanBeGated(String label) throws IOException {
        String old = TABLE.replace("LABEL", label).formatted(10000, 11000);
        String now = TABLE.replace("LABEL", label).formatted(7900, 154000);
        Comparison.Result mean = compare(old, now, null).results().get(0);
        assertThat(mean.percentiles())
                .extracting(Comparison.Percentile::slowdown)
                .containsExactly(1.0, 14.0);
        assertThat(mean.reason()).contains("p99 is 14 times", "--percentile 99");
        assertThat(compare(old, now, 99.0).results())
                .extracting(result -> result.benchmark() + " " + result.verdict())
                .containsExactly("Probe.tail improved", "Probe.tail:p0.99 regressed");
        assertThat(compare(old, old, 99.0).verdict()).isEqualTo(Comparison.Outcome.PASSED);
        assertThatThrownBy(() -> compare(old, now, 95.0)).hasMessageContaining("it has [50, 99]");
    }

    @Test
    void aPercentileInJsonIsJudgedByItsForks() throws IOException {
        Function<List<Integer>, String> file =
                tails -> ("[{'benchmark':'a.B.run','mode':'sample','primaryMetric':{'score':2,"
                                + "'scoreUnit':'us/op','scorePercentiles':{'99.0':" + tails.get(1)
                                + "},'rawDataHistogram':"
                                + tails.stream()
                                        .map(tail -> "[[[1,980],[" + tail + ",20]]]")
                                        .toList() + "}}]")
                        .replace('\'', '"');
        String old = file.apply(List.of(99, 100, 101));
        assertThat(compare(old, file.apply(List.of(199, 200, 201)), 99.0)
                        .results()
                        .get(1))
                .matches(tail -> tail.verdict() == Comparison.Change.REGRESSED && tail.oldNsPerOp() == 1e5);
        assertThat(compare(old, file.apply(List.of(50, 200, 800)), 99.0)
                        .results()
                        .get(1)
                        .verdict())
                .isEqualTo(Comparison.Change.INCONCLUSIVE);
    }

    @Test
    void aPercentileOfNoSamplesIsRefused() {
        String table = "Benchmark Mode Cnt Score Error Units\nB.run avgt 9 200.000 ± 1.000 ns/op";
        assertThatThrownBy(() -> compare(table, table, 99.0)).hasMessageContaining("-bm sample");
        assertThatThrownBy(() -> compare(table, table, 0.99)).hasMessageContaining("such as 99");
    }

    @Test
    void aForksPercentileIsOfAllItsSamplesAndNeedsEnoughOfThem() {
        Histogram turn = new Histogram();
        turn.add(10, 49);
        turn.add(500, 1);
        List<Fork.Reading> turns = Collections.nCopies(10, new Fork.Reading(20, 20, 0, 50, turn));
        assertThat(Timeline.percentile(turns, 98)).isEqualTo(10);
        assertThat(Timeline.percentile(turns, 99)).isEqualTo(500);
        Trial trial = new Trial(new Identity("b", Map.of(), "sample", 1), new Judge(Tolerance.DEFAULT), 1);
        trial.add(Timeline.pairAt(99.9, turns, turns));
        assertThat(trial).matches(Trial::lacksSamples).matches(Trial::isUndecided);
    }
}
