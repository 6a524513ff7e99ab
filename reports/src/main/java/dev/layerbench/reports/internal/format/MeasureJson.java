package dev.layerbench.reports.internal.format;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import dev.layerbench.verification.study.Measure;
import org.jspecify.annotations.Nullable;

/** A measure as results have it. A key that is not stated is null. */
record MeasureJson(
        @Nullable String against,
        @Nullable String norm,
        @Nullable String points,
        @Nullable String levels,
        @Nullable Boolean relative) {
    /** Stands in for {@link Measure}, which knows nothing of JSON. */
    @JsonSerialize(converter = Writing.class)
    @JsonDeserialize(converter = Reading.class)
    interface MixIn {}

    static final class Writing extends StdConverter<Measure, MeasureJson> {
        @Override
        public MeasureJson convert(Measure measure) {
            return new MeasureJson(
                    measure.against().orElse(null),
                    measure.norm().orElse(null),
                    measure.points().orElse(null),
                    measure.levels().orElse(null),
                    measure.relative().orElse(null));
        }
    }

    static final class Reading extends StdConverter<MeasureJson, Measure> {
        @Override
        public Measure convert(MeasureJson keys) {
            Measure measure = keys.against == null ? Measure.UNSTATED : Measure.UNSTATED.withAgainst(keys.against);
            measure = keys.norm == null ? measure : measure.withNorm(keys.norm);
            measure = keys.points == null ? measure : measure.withPoints(keys.points);
            measure = keys.levels == null ? measure : measure.withLevels(keys.levels);
            return keys.relative == null ? measure : measure.withRelative(keys.relative);
        }
    }
}
