package dev.layerbench.benchmarks.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.verification.study.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryStoreTest {
    private static final Path RELEASED = Path.of("src/test/resources/history-store-1");

    @TempDir
    Path root;

    private Path store() {
        return root.resolve("the store");
    }

    private Path result(double score) throws IOException {
        return Files.writeString(root.resolve(score + ".json"), """
                [{"benchmark": "a.B.run", "mode": "thrpt", "threads": 1, "jdkVersion": "17", "params": {"text": "<\\"ε\\">"},
                  "primaryMetric": {"score": %s, "scoreUnit": "ops/us", "rawData": [[%1$s]]}}]""".formatted(score));
    }

    private List<HistoryStore.Stored> add(int commit, Path... files) {
        return new HistoryStore(store(), root)
                .add(
                        List.of(files),
                        new HistoryStore.Origin(MadeUp.hash(commit), "cpu", "2025-01-%02d".formatted(commit)),
                        warning -> {});
    }

    private History read(Path folder) {
        return Histories.read(List.of(folder), Tolerance.DEFAULT, root, Progress.NONE);
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> files = new HashMap<>();
        try (Stream<Path> all = Files.list(store())) {
            for (Path file : all.toList()) {
                files.put(file, Files.readString(file));
            }
        }
        return files;
    }

    @Test
    void runsComeBackInOrderAndAddingOneTwiceChangesNothing() throws IOException {
        add(2, result(4));
        assertThat(add(1, result(5))).singleElement().matches(HistoryStore.Stored::added);
        Map<Path, String> before = files();
        assertThat(add(1, result(5))).singleElement().matches(again -> !again.added());
        assertThat(files()).isEqualTo(before);
        History.Series series = read(store()).series().get(0);
        assertThat(series.values()).containsExactly(200, 250);
        assertThat(series.params()).containsExactly(Map.entry("text", "<\"ε\">"));
    }

    @Test
    void ofJobsThatAddAtOnceExactlyOneAddsEachRun() throws Exception {
        List<Callable<Boolean>> jobs = new ArrayList<>();
        for (int commit = 1; commit <= 6; commit++) {
            int own = commit;
            Path file = result(commit);
            jobs.addAll(Collections.nCopies(4, () -> add(own, file).get(0).added()));
        }
        ExecutorService threads = Executors.newFixedThreadPool(8);
        int added = 0;
        for (Future<Boolean> job : threads.invokeAll(jobs)) {
            added += job.get() ? 1 : 0;
        }
        threads.shutdown();
        assertThat(added).isEqualTo(6);
        assertThat(files()).hasSize(6);
        assertThat(read(store()).runs()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)"results.* | ''
            (?s).*         | ''
            "format": 1    | "format": 2
            "nsPerOp":     | "nsPerOp":-
            """)
    void aDamagedFileIsNamedLeftOutAndKept(String part, String damage) throws IOException {
        add(1, result(5));
        Path file = add(2, result(4)).get(0).file();
        String damaged = Files.readString(file).replaceFirst(part, damage);
        Files.writeString(file, damaged);
        assertThat(read(store()).runs()).hasSize(1);
        assertThat(read(store()).warnings()).anyMatch(warning -> warning.startsWith("left out " + file));
        assertThat(add(2, result(4)).get(0).added()).isTrue();
        assertThat(read(store()).runs()).hasSize(2);
        assertThat(Files.readString(file)).isEqualTo(damaged);
    }

    @Test
    void nothingIsStoredIfOneFileIsBad() throws IOException {
        Path good = result(5);
        Path bad = Files.writeString(root.resolve("bad.json"), "[{");
        assertThatThrownBy(() -> add(1, good, bad)).hasMessageContaining("bad.json");
        assertThatThrownBy(() -> new HistoryStore(store(), root)
                        .add(List.of(good), new HistoryStore.Origin(null, null, null), warning -> {}))
                .hasMessageContaining("give --commit");
        assertThat(store()).doesNotExist();
    }

    /** A run's name must not change either, or adding it again would double it. */
    @Test
    void aStoreOfFormat1OpensWholeAndKeepsItsNames() throws IOException {
        History history = read(RELEASED);
        assertThat(history.runs()).extracting(History.Run::message).containsExactly("First", "Second: <ε> \"quoted\"");
        assertThat(history.series())
                .extracting(series -> series.metric() + " " + series.chained() + " " + Arrays.toString(series.values()))
                .containsExactly("time false [200.0]", "time true [1.25]", "allocation false [24.0, 48.0]");
        new HistoryStore(store(), root)
                .add(List.of(RELEASED), new HistoryStore.Origin(null, null, null), warning -> {});
        assertThat(store().toFile().list())
                .containsExactlyInAnyOrder(RELEASED.toFile().list());
    }
}
