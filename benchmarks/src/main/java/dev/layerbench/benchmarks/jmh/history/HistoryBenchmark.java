package dev.layerbench.benchmarks.jmh.history;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.history.Histories;
import dev.layerbench.benchmarks.history.History;
import dev.layerbench.benchmarks.history.HistoryStore;
import dev.layerbench.verification.study.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads and analyses a long history once, in a new JVM whose heap is limited. Each benchmark in it has one step, on two kinds of machine. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(value = 3, jvmArgsPrepend = "-Xmx512m")
public class HistoryBenchmark {
    private static final int BENCHMARKS = 300;
    private static final double STEP = 1.2;

    /** Where the runs are read from. */
    public enum Source {
        STORE,
        /** JMH's own files, with three forks of five iterations and their allocation, listed in {@code runs.tsv}. */
        FILES
    }

    @Param("2000")
    public int runs;

    @Param({"STORE", "FILES"})
    public Source input;

    private Path folder;
    private Path source;
    private @Nullable History history;

    @Setup
    public void setUp() throws IOException {
        folder = Files.createTempDirectory("layerbench-history-");
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("commit\tcpu\tfile"));
        for (int run = 0; run < runs; run++) {
            boolean slowMachine = random.nextDouble() < 0.3;
            StringJoiner results = new StringJoiner(",\n", "[", "]");
            for (int benchmark = 0; benchmark < BENCHMARKS; benchmark++) {
                double level = (benchmark + 10) * (slowMachine ? 1.3 : 1) * (run >= stepOf(benchmark) ? STEP : 1);
                results.add("{\"benchmark\": \"a.Suite.method" + benchmark
                        + "\", \"mode\": \"avgt\", \"threads\": 1, \"forks\": 3, \"jdkVersion\": \"17\","
                        + " \"primaryMetric\": " + metric(level * Math.exp(0.02 * random.nextGaussian()), "ns/op")
                        + ", \"secondaryMetrics\": {\"gc.alloc.rate.norm\": "
                        + metric(48 + random.nextDouble() / 1000, "B/op") + "}}");
            }
            Files.writeString(folder.resolve(run + ".json"), results.toString());
            rows.add(HexFormat.of().toHexDigits(random.nextLong()) + "\t" + (slowMachine ? "slow" : "fast") + "\t" + run
                    + ".json");
        }
        source = Files.write(folder.resolve("runs.tsv"), rows);
        if (input == Source.STORE) {
            new HistoryStore(folder.resolve("store"), folder)
                    .add(List.of(source), new HistoryStore.Origin(null, null, null), warning -> {});
            source = folder.resolve("store");
        }
    }

    private int stepOf(int benchmark) {
        return runs / 4 + benchmark * runs / (2 * BENCHMARKS);
    }

    private static String metric(double score, String unit) {
        String text = Double.toString(score);
        String fork = "[" + String.join(", ", Collections.nCopies(5, text)) + "]";
        return "{\"score\": " + text + ", \"scoreError\": " + text + ", \"scoreUnit\": \"" + unit + "\", \"rawData\": ["
                + String.join(", ", fork, fork, fork) + "]}";
    }

    @Benchmark
    public History read() {
        history = Histories.read(List.of(source), Tolerance.DEFAULT, folder, Progress.NONE);
        return history;
    }

    @TearDown
    public void tearDown() {
        FileUtils.deleteQuietly(folder.toFile());
        long found = Objects.requireNonNull(history).changes().stream()
                .filter(change -> change.kind() == History.Kind.STEP
                        && change.run()
                                == stepOf(Integer.parseInt(change.benchmark().replaceAll("\\D", ""))))
                .count();
        if (found < 0.95 * BENCHMARKS) {
            throw new IllegalStateException("only " + found + " of " + BENCHMARKS + " steps were found");
        }
    }
}
