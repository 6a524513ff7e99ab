package dev.layerbench.verification.internal.table;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.sample.Sample;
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

    /** Below this share of its rung's largest error, a row cannot change the uniform error. */
    private static final double NEGLIGIBLE = 0.01;

    private final List<List<Sample>> samples;
    private final double[] largest;

    /** The samples are by row, and then by rung. */
    Doubts(List<List<Sample>> samples) {
        this.samples = samples;
        largest = new double[samples.get(0).size()];
        Arrays.setAll(
                largest,
                rung -> samples.stream()
                        .mapToDouble(row -> row.get(rung).error())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
    }

    static boolean isUnresolved(Sample sample) {
        return sample.doubt() > 0 && !(sample.doubt() <= UNRESOLVED * sample.error());
    }

    /** Returns a row's errors, with NaN for those that are not known. One at the level of rounding is kept. */
    List<Double> errors(int row) {
        return IntStream.range(0, largest.length)
                .mapToObj(rung -> {
                    Sample sample = samples.get(row).get(rung);
                    boolean unknown = isUnresolved(sample)
                            && sample.limit() == Sample.Limit.TRUTH
                            && sample.doubt() > NEGLIGIBLE * largest[rung];
                    return unknown ? Double.NaN : sample.error();
                })
                .toList();
    }

    /** Returns a warning about the row with the greatest doubt, if any error is unresolved. */
    Optional<String> warning(IntFunction<String> rowName) {
        ToDoubleFunction<Integer> doubt = row -> worst(row).map(Sample::doubt).orElse(0.0);
        List<Integer> rows = IntStream.range(0, samples.size())
                .filter(row -> worst(row).isPresent())
                .boxed()
                .toList();
        return rows.stream().max(Comparator.comparingDouble(doubt)).map(row -> {
            Sample sample = worst(row).orElseThrow();
            return "the reference does not resolve every error in " + rows.size() + " of " + samples.size() + " rows"
                    + (rows.size() > 1 ? ", the worst being this" : "") + rowName.apply(row) + ": "
                    + (sample.limit() != Sample.Limit.TRUTH
                            ? "it is good to " + Numbers.rounded(sample.doubt(), 2) + ", so smaller errors are rounding"
                            : sample.cause());
        });
    }

    private Optional<Sample> worst(int row) {
        return samples.get(row).stream().filter(Doubts::isUnresolved).max(Comparator.comparingDouble(Sample::doubt));
    }
}
