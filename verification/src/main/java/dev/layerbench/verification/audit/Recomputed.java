package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.candidate.Grain;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.sweep.Lab;
import dev.layerbench.verification.internal.sweep.Ladder;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.internal.truth.Truth;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.study.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A printed table's errors under one way of measuring them.
 *
 * @param table its rows are those of the printed table
 * @param roundings for each row and column, how far a code in plain doubles may be off
 */
record Recomputed(Way way, ErrorTable table, ErrorCheck check, List<List<Double>> roundings) {
    /** Two correct codes agree this closely, as a share of an error. */
    private static final double SAME = 1e-6;

    /** Forming a diagonal loses digits like N squared, up to this times the solution. */
    private static final double EACH_CELL_SQUARED = 2e-16;

    /** An error whose truth is in doubt by more than this share says nothing about printed digits. */
    private static final double UNKNOWN = 0.01;

    /** A null estimator is the study's default. */
    record Way(@Nullable Estimator estimator, Norm norm, boolean finalTime) {}

    static Recomputed of(PaperTable printed, Request request, Way way) {
        Sweep sweep = new Sweep(Setup.of(request.study().withNorm(way.norm)));
        Lab lab = new Lab(sweep, way.estimator, 1, way.finalTime ? Lab.Measures.FINAL_TIME : Lab.Measures.WHOLE);
        Ladder ladder = new Ladder(lab, ErrorPart.WHOLE, request.rungs());
        Map<Point, Truth.Reading> readings = ladder.read(
                request.cells().stream().flatMap(List::stream).distinct().toList());
        BiFunction<Integer, Integer, Truth.Reading> largest = (row, column) -> request.cells().get(row).stream()
                .map(pair -> Objects.requireNonNull(
                        readings.get(ladder.point(pair, request.rungs().get(column)))))
                .filter(reading -> !reading.isMissing())
                .max(Comparator.comparingDouble(Truth.Reading::error))
                .orElse(Truth.Reading.missing(""));
        ToDoubleBiFunction<Integer, Integer> error = (row, column) -> {
            Truth.Reading reading = largest.apply(row, column);
            return reading.doubt() <= UNKNOWN * reading.error() ? reading.error() : Double.NaN;
        };
        ErrorCheck check = ErrorCheck.of(
                printed.rows(),
                error,
                (row, column) -> SAME * largest.apply(row, column).error()
                        + largest.apply(row, column).doubt());
        List<List<Double>> roundings = request.cells().stream()
                .map(pairs -> pairs.stream()
                        .mapToDouble(pair -> Grain.of(sweep.at(pair).problem()))
                        .max()
                        .orElse(0))
                .map(grain -> request.rungs().stream()
                        .map(rung -> 4 * grain + EACH_CELL_SQUARED * rung.cells() * rung.cells())
                        .toList())
                .toList();
        List<ErrorTable.Row> rows = new ArrayList<>();
        for (List<Pair> pairs : request.cells()) {
            int row = rows.size();
            Series series = Series.of(
                    ladder.sizes(),
                    IntStream.range(0, request.rungs().size())
                            .mapToObj(column -> error.applyAsDouble(row, column))
                            .toList());
            ToDoubleFunction<Pair.Name> shared = name ->
                    pairs.stream().map(pair -> pair.get(name)).distinct().count() == 1
                            ? pairs.get(0).get(name)
                            : Double.NaN;
            rows.add(new ErrorTable.Row(
                    shared.applyAsDouble(Pair.Name.EPS),
                    shared.applyAsDouble(Pair.Name.MU),
                    pairs.size() == 1 ? sweep.at(pairs.get(0)).regime() : null,
                    series.errors(),
                    series.orders()));
        }
        return new Recomputed(
                way,
                ladder.table(rows, (row, rung) -> !Double.isNaN(error.applyAsDouble(row, rung)), sweep.warnings()),
                check,
                roundings);
    }

    boolean isMatch() {
        return check.matches() > 0 && check.misses().isEmpty();
    }

    boolean hasCause() {
        return check.factor().isPresent() || check.shift().isPresent();
    }

    /** Returns how far printed and computed errors lie apart, on the whole. */
    double distance() {
        return check.known().stream()
                .mapToDouble(entry -> Math.abs(Math.log(entry.ratio())))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns how its errors are measured, in words. */
    String words() {
        boolean steady = table.m().stream().allMatch(Objects::isNull);
        return "the " + table.estimator() + " estimator" + (way.norm == Norm.EVERYWHERE ? ", on the interpolant" : "")
                + (steady ? "" : way.finalTime ? ", at the final time only" : ", over all time levels");
    }
}
