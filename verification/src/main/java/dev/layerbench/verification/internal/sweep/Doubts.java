package dev.layerbench.verification.internal.sweep;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.truth.Truth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What becomes of errors that their truth does not resolve: each is named, and left out if it could matter. */
final class Doubts {
    /** An error with a larger doubt than this share has not even one sure digit. */
    private static final double UNRESOLVED = 0.1;

    /** Below this share of its rung's largest error, a cell cannot change the uniform error. */
    private static final double NEGLIGIBLE = 0.01;

    private final List<List<Truth.Reading>> readings;
    private final double[] largest;

    /** The readings are by cell, and then by rung. */
    Doubts(List<List<Truth.Reading>> readings) {
        this.readings = readings;
        largest = new double[readings.get(0).size()];
        Arrays.setAll(
                largest,
                rung -> readings.stream()
                        .mapToDouble(cell -> cell.get(rung).error())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
    }

    static boolean isUnresolved(Truth.Reading reading) {
        return reading.doubt() > 0 && !(reading.doubt() <= UNRESOLVED * reading.error());
    }

    /** Returns a cell's errors, with NaN for those that are not known. One at the level of rounding is kept. */
    List<Double> errors(int cell) {
        return IntStream.range(0, largest.length)
                .mapToObj(rung -> {
                    Truth.Reading reading = readings.get(cell).get(rung);
                    boolean unknown = isUnresolved(reading)
                            && !reading.cause().isEmpty()
                            && reading.doubt() > NEGLIGIBLE * largest[rung];
                    return unknown ? Double.NaN : reading.error();
                })
                .toList();
    }

    /** Returns a warning about the cell with the greatest doubt, if any error is unresolved. */
    Optional<String> warning(IntFunction<String> cellName) {
        ToDoubleFunction<Integer> doubt =
                cell -> worst(cell).map(Truth.Reading::doubt).orElse(0.0);
        List<Integer> cells = IntStream.range(0, readings.size())
                .filter(cell -> worst(cell).isPresent())
                .boxed()
                .toList();
        return cells.stream().max(Comparator.comparingDouble(doubt)).map(cell -> {
            Truth.Reading reading = worst(cell).orElseThrow();
            return "the reference does not resolve every error in " + cells.size() + " of " + readings.size() + " rows"
                    + (cells.size() > 1 ? ", the worst being this" : "") + cellName.apply(cell) + ": "
                    + (reading.cause().isEmpty()
                            ? "it is good to " + Numbers.rounded(reading.doubt(), 2)
                                    + ", so smaller errors are rounding"
                            : reading.cause());
        });
    }

    private Optional<Truth.Reading> worst(int cell) {
        return readings.get(cell).stream()
                .filter(Doubts::isUnresolved)
                .max(Comparator.comparingDouble(Truth.Reading::doubt));
    }
}
