package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.candidate.Grain;
import dev.layerbench.verification.internal.error.ErrorMeasure;
import dev.layerbench.verification.internal.experiment.Experiment;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.table.Tabulation;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Measure;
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
        Instances instances = new Instances(request.study().withNorm(way.norm));
        Experiment experiment = new Experiment(
                instances,
                Experiment.Plan.ofTable(
                        way.estimator == null ? null : Against.parse(way.estimator.toString()), ErrorMeasure.of(request.study().family(), Measure.of(null, way.norm).withLevels(way.finalTime ? "final" : "all")),
                        ErrorPart.WHOLE));
        Tabulation ladder = new Tabulation(experiment, ErrorPart.WHOLE, request.rungs());
        Map<Point, Sample> samples = ladder.read(
                request.cells().stream().flatMap(List::stream).distinct().toList());
        BiFunction<Integer, Integer, Sample> largest = (row, column) -> request.cells().get(row).stream()
                .map(parameters -> Objects.requireNonNull(
                        samples.get(ladder.point(parameters, request.rungs().get(column)))))
                .filter(sample -> !sample.isMissing())
                .max(Comparator.comparingDouble(Sample::error))
                .orElse(Sample.of(Double.NaN));
        ToDoubleBiFunction<Integer, Integer> error = (row, column) -> {
            Sample sample = largest.apply(row, column);
            return sample.doubt() <= UNKNOWN * sample.error() ? sample.error() : Double.NaN;
        };
        ErrorCheck check = ErrorCheck.of(
                printed.rows(),
                error,
                (row, column) -> SAME * largest.apply(row, column).error()
                        + largest.apply(row, column).doubt());
        List<List<Double>> roundings = request.cells().stream()
                .map(pairs -> pairs.stream()
                        .mapToDouble(
                                parameters -> Grain.of(instances.at(parameters).problem()))
                        .max()
                        .orElse(0))
                .map(grain -> request.rungs().stream()
                        .map(rung -> 4 * grain + EACH_CELL_SQUARED * rung.cells() * rung.cells())
                        .toList())
                .toList();
        List<ErrorTable.Row> rows = new ArrayList<>();
        for (List<Parameters> pairs : request.cells()) {
            int row = rows.size();
            Series series = Series.of(
                    ladder.sizes(),
                    IntStream.range(0, request.rungs().size())
                            .mapToObj(column -> error.applyAsDouble(row, column))
                            .toList());
            ToDoubleFunction<Parameters.Name> shared = name -> pairs.stream()
                                    .map(parameters -> parameters.get(name))
                                    .distinct()
                                    .count()
                            == 1
                    ? pairs.get(0).get(name)
                    : Double.NaN;
            rows.add(new ErrorTable.Row(
                    shared.applyAsDouble(Parameters.Name.EPS),
                    shared.applyAsDouble(Parameters.Name.MU),
                    pairs.size() == 1 ? instances.at(pairs.get(0)).regime() : null,
                    series.errors(),
                    series.orders()));
        }
        return new Recomputed(
                way,
                ladder.table(rows, (row, rung) -> !Double.isNaN(error.applyAsDouble(row, rung)), instances.warnings()),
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
