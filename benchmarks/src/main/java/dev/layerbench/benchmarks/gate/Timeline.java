package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Fork;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.statistics.Ratios;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One fork's measured iterations, for each part of its benchmark. */
final class Timeline {
    /** Newly compiled code gains more than this; a change of load seldom does. */
    private static final double SPEED_UP = 1.3;

    /** Fewer turns than this in a third say nothing of a trend. */
    private static final int FEWEST_FOR_TREND = 3;

    private final List<Identity> parts;
    private final List<List<Fork.Reading>> turns = new ArrayList<>();

    Timeline(List<Identity> parts) {
        this.parts = parts;
    }

    void add(List<Fork.Reading> readings) {
        turns.add(readings);
    }

    void clear() {
        turns.clear();
    }

    List<Fork.Reading> of(Identity part) {
        return turns.stream().map(turn -> turn.get(parts.indexOf(part))).toList();
    }

    /** Returns true if the last third of the turns was clearly faster than the first. */
    boolean isSpeedingUp() {
        List<Double> costs = costs(of(parts.get(0)));
        int third = costs.size() / 3;
        return third >= FEWEST_FOR_TREND
                && Ratios.median(costs.subList(0, third))
                        > SPEED_UP * Ratios.median(costs.subList(costs.size() - third, costs.size()));
    }

    /**
     * Neighbouring iterations met the same load, so forks that took turns are compared iteration by iteration. Otherwise
     * each fork's fastest iteration is the least disturbed, since load only ever adds time.
     */
    static Trial.Pair pair(List<Fork.Reading> old, List<Fork.Reading> now, boolean tookTurns) {
        List<Double> before = costs(old);
        List<Double> after = costs(now);
        double oldCost = tookTurns ? Ratios.median(before) : Collections.min(before);
        double newCost = tookTurns ? Ratios.median(after) : Collections.min(after);
        double typical = tookTurns && before.size() == after.size()
                ? Ratios.median(IntStream.range(0, before.size())
                        .mapToObj(turn -> after.get(turn) / before.get(turn))
                        .toList())
                : newCost / oldCost;
        return new Trial.Pair(fork(old, oldCost), fork(now, newCost), typical, overall(now) / overall(old));
    }

    /** Returns all the time over all the operations. */
    private static double overall(List<Fork.Reading> readings) {
        return readings.stream()
                        .mapToDouble(reading -> reading.cost() * reading.operations())
                        .sum()
                / readings.stream().mapToDouble(Fork.Reading::operations).sum();
    }

    /** The median leaves out what is allocated once, as code is loaded or compiled. */
    private static Trial.Fork fork(List<Fork.Reading> readings, double cost) {
        return new Trial.Fork(
                cost,
                Ratios.median(readings.stream()
                        .map(Fork.Reading::bytes)
                        .filter(Double::isFinite)
                        .toList()),
                cost
                        * Ratios.median(
                                readings.stream().map(Fork.Reading::operations).toList()));
    }

    private static List<Double> costs(List<Fork.Reading> readings) {
        return readings.stream().map(Fork.Reading::cost).toList();
    }
}
