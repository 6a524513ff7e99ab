package dev.layerbench.verification.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Errors along a ladder.
 *
 * @param orders one for each pair of neighbouring rungs: negative where the error grows, NaN where one is zero
 */
public record Series(List<Double> errors, List<Double> orders) {
    /** Computes the orders with respect to {@code sizes}. */
    public static Series of(List<Integer> sizes, List<Double> errors) {
        List<Double> orders = new ArrayList<>();
        for (int rung = 1; rung < errors.size(); rung++) {
            double order = Math.log(errors.get(rung - 1) / errors.get(rung))
                    / Math.log((double) sizes.get(rung) / sizes.get(rung - 1));
            orders.add(Double.isFinite(order) ? order : Double.NaN);
        }
        return new Series(List.copyOf(errors), List.copyOf(orders));
    }

    /** Returns each error times {@code size^order}, which levels off where that order holds. */
    public List<Double> constants(List<Integer> sizes, double order) {
        return IntStream.range(0, errors.size())
                .mapToObj(rung -> errors.get(rung) * Math.pow(sizes.get(rung), order))
                .toList();
    }
}
