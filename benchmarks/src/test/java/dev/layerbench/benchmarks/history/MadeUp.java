package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;

/** A seeded history with known changes. Its noise has heavy tails, and each of its parts may be set for any benchmark and run. */
final class MadeUp {
    /** A part of a benchmark's run. */
    interface Law<T> {
        T at(int benchmark, int run);
    }

    int length = 60;
    int benchmarks = 5;
    double scatter = 0.01;
    Law<Double> factor = (benchmark, run) -> 1.0;
    Law<Double> bytes = (benchmark, run) -> Double.NaN;
    Law<String> name = (benchmark, run) -> "a.Suite.m" + benchmark;
    IntFunction<String> cpu = run -> "cpu";
    IntFunction<String> jvm = run -> "17";
    IntFunction<String> message = run -> "";
    IntUnaryOperator commit = run -> run;
    Tolerance tolerance = Tolerance.DEFAULT;

    /** Whether each run is a gate against the one before. */
    boolean gated;

    static String hash(int commit) {
        return "c%039d".formatted(commit);
    }

    /** The first benchmark alone gets a factor from each run on. */
    MadeUp first(IntToDoubleFunction own) {
        Law<Double> others = factor;
        factor = (benchmark, run) -> others.at(benchmark, run) * (benchmark == 0 ? own.applyAsDouble(run) : 1);
        return this;
    }

    private double noise(Random random) {
        return scatter * random.nextGaussian() * (random.nextInt(12) == 0 ? 2.5 : 1);
    }

    /** The gate's own estimate from 6 to 20 pairs of forks, on a machine that may be thrice as noisy as another. */
    private Run.Ratio gate(double ratio, Random random) {
        int pairs = 6 + random.nextInt(15);
        double load = 1 + 2 * random.nextDouble();
        Ratios.Interval interval = Ratios.Paired.of(DoubleStream.generate(() -> Math.log(ratio) + load * noise(random))
                        .limit(pairs)
                        .toArray())
                .interval(0.005, 0.005);
        return new Run.Ratio(interval.estimate(), interval.low(), interval.high(), pairs);
    }

    History read(long seed) {
        Random random = new Random(seed);
        List<Run> runs = new ArrayList<>();
        for (int run = 0; run < length; run++) {
            List<Run.Reading> readings = new ArrayList<>();
            for (int benchmark = 0; benchmark < benchmarks; benchmark++) {
                double noise = Math.exp(noise(random));
                double ratio = factor.at(benchmark, run) / factor.at(benchmark, Math.max(0, run - 1));
                if (name.at(benchmark, run) != null) {
                    readings.add(new Run.Reading(
                            new Identity(name.at(benchmark, run), Map.of(), "avgt", 1),
                            jvm.apply(run),
                            100
                                    * (benchmark + 1)
                                    * factor.at(benchmark, run)
                                    * noise
                                    * (gated ? 1 + random.nextDouble() : 1),
                            bytes.at(benchmark, run) + random.nextDouble() / 1000,
                            0.001,
                            gated ? gate(ratio, random) : null));
                }
            }
            runs.add(new Run(
                    new Commit(hash(commit.applyAsInt(run)), message.apply(run), null, 0),
                    Instant.ofEpochSecond(run),
                    cpu.apply(run),
                    gated ? hash(run - 1) : "",
                    false,
                    readings,
                    "run " + run));
        }
        return Histories.of(runs, tolerance, new LinkedHashSet<>());
    }
}
