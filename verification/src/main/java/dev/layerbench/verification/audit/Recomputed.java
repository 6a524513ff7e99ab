package dev.layerbench.verification.audit;

import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Measure;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A printed table's errors under one measure.
 *
 * @param table its rows are those of the printed table
 */
record Recomputed(Measure measure, ErrorTable table, ErrorCheck check) {
    /** Returns how its errors are measured, in words. */
    String words() {
        Measure used = table.measure();
        boolean everyLevel =
                table.m().stream().anyMatch(Objects::nonNull) && used.levels().equals(Optional.of("all"));
        return Stream.of(
                        Stream.of("the " + used.against().orElseThrow() + " estimator"),
                        used.particulars().stream(),
                        Stream.of("over all time levels").filter(any -> everyLevel))
                .flatMap(Function.identity())
                .collect(Collectors.joining(", "));
    }
}
