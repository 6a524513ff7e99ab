package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.process.Turnstile;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.Sample;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a fork of each side, and finds how much slower the candidate's was. */
record ForkPairs(ForkedSide baseline, ForkedSide candidate, boolean takeTurns) implements Interleaver.Forks {
    @Override
    public Trial.Pair run(Identity benchmark, boolean candidateFirst) {
        List<ForkedSide> sides = candidateFirst ? List.of(candidate, baseline) : List.of(baseline, candidate);
        List<Sample> samples = takeTurns
                ? alternate(sides, benchmark)
                : sides.stream().map(side -> side.run(benchmark, List.of())).toList();
        return pair(samples.get(candidateFirst ? 1 : 0), samples.get(candidateFirst ? 0 : 1), takeTurns);
    }

    private static List<Sample> alternate(List<ForkedSide> sides, Identity benchmark) {
        try {
            return Turnstile.alternate(sides.stream()
                    .<Function<List<String>, Sample>>map(side -> arguments -> side.run(benchmark, arguments))
                    .toList());
        } catch (IllegalStateException e) {
            throw new IllegalStateException(
                    e.getMessage()
                            + "\nIf two forks of it cannot live at the same time, or the JVM is older than 17, use --one-at-a-time.",
                    e);
        }
    }

    /**
     * Neighbouring iterations met the same load, so forks that took turns are compared iteration by iteration. Otherwise
     * each fork's fastest iteration is the least disturbed, since load only ever adds time.
     */
    static Trial.Pair pair(Sample old, Sample now, boolean tookTurns) {
        List<Double> before = old.forks().get(0);
        List<Double> after = now.forks().get(0);
        ToDoubleFunction<List<Double>> cost = tookTurns ? Ratios::median : Collections::min;
        double oldCost = cost.applyAsDouble(before);
        double newCost = cost.applyAsDouble(after);
        double slowdown = tookTurns && before.size() == after.size()
                ? Ratios.median(IntStream.range(0, before.size())
                        .mapToObj(turn -> after.get(turn) / before.get(turn))
                        .toList())
                : newCost / oldCost;
        return new Trial.Pair(fork(old, oldCost), fork(now, newCost), slowdown);
    }

    private static Trial.Fork fork(Sample sample, double cost) {
        return new Trial.Fork(
                cost, sample.bytes(), sample.iterationNanos(), sample.identity().threads());
    }
}
