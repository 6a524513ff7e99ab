package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.measure.NormFormula;
import dev.layerbench.verification.study.Measure;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What a file says of how errors are measured: under {@code [error]}, and as the norm of its claim. */
record FileMeasure(Measure stated, Measure claimed) {
    static FileMeasure of(Entries entries, NormFormula.Names names) {
        Measure stated = Measure.UNSTATED;
        stated = with(entries, "error.against", stated, Measure::withAgainst);
        stated = with(entries, "error.norm", stated, Measure::withNorm);
        stated = with(entries, "error.points", stated, Measure::withPoints);
        stated = with(entries, "error.levels", stated, Measure::withLevels);
        stated = entries.flag("error.relative").map(stated::withRelative).orElse(stated);
        Measure claimed = with(entries, "claim.norm", Measure.UNSTATED, Measure::withNorm);
        Map.of("error.norm", stated.or(claimed), "claim.norm", claimed).entrySet().stream()
                .filter(norm -> entries.has(norm.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .forEach(norm -> NormFormula.of(
                        new Place(
                                entries.place(norm.getKey()).line(),
                                "norm",
                                norm.getValue().norm().orElseThrow(),
                                0),
                        names));
        if (Stream.of(stated, claimed)
                        .flatMap(each -> each.norm().stream())
                        .map(norm -> norm.replaceAll("\\s", ""))
                        .distinct()
                        .count()
                > 1) {
            throw new Refusal(entries.place("claim.norm"), "this differs from the norm under [error]; state it once");
        }
        return new FileMeasure(stated, claimed);
    }

    private static Measure with(
            Entries entries, String key, Measure measure, BiFunction<Measure, String, Measure> change) {
        try {
            return entries.has(key) ? change.apply(measure, entries.text(key).formula()) : measure;
        } catch (IllegalArgumentException fault) {
            throw new Refusal(entries.place(key), String.valueOf(fault.getMessage()));
        }
    }
}
