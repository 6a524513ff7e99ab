package dev.layerbench.reports.internal.format;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.StdConverter;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.problem.ProblemFile;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Portrait;
import dev.layerbench.verification.study.Solution;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a problem file, a system, a time mesh, elements and two dimensions add to a result. Any other result has none of these fields. */
final class AddedJson {
    private AddedJson() {}

    static JsonMapper.Builder addTo(JsonMapper.Builder mapper) {

        return mapper.addMixIn(ErrorTable.class, Additions.class)
                .addMixIn(ProblemFile.class, OfProblemFile.class)
                .addMixIn(Portrait.class, OfPortrait.class)
                .addMixIn(Solution.class, OfSolution.class)
                .addMixIn(Solution.Nodes.class, OfNodes.class)
                .addMixIn(Method.class, OfMethod.class)
                .addMixIn(Solution.Level.class, LevelMixIn.class);
    }

    abstract static class OfProblemFile {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static ProblemFile of(String text) {
            return ProblemFile.of(text);
        }

        @JsonValue
        abstract String text();
    }

    interface Additions {
        @JsonInclude(JsonInclude.Include.NON_NULL)
        ProblemFile problemFile();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        String unknown();

        @JsonProperty
        @JsonInclude(JsonInclude.Include.NON_NULL)
        Integer degree();

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<String> unknowns();

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Solution.Surface> surfaces();
    }

    interface OfPortrait extends Additions {
        @JsonInclude(JsonInclude.Include.NON_NULL)
        Portrait.Lines y();
    }

    interface OfSolution extends Additions {
        @JsonInclude(JsonInclude.Include.NON_NULL)
        Portrait portrait();
    }

    interface OfNodes {
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        double[] y();

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        double[] yAnchor();

        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        double[] yOffset();
    }

    interface OfMethod {
        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        boolean plane();

        @JsonSerialize(using = SchemeName.class)
        @JsonDeserialize(using = DifferencesOnly.class)
        SpaceScheme space();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        String ownTimeMesh();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        ElementScheme elements();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        Integer degree();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        String quadrature();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        String delta();
    }

    /** As in a problem file, {@code space} names elements too. */
    static final class SchemeName extends JsonSerializer<SpaceScheme> {
        @Override
        public void serialize(SpaceScheme space, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(((Method) out.currentValue()).scheme().toString());
        }
    }

    static final class DifferencesOnly extends JsonDeserializer<SpaceScheme> {
        @Override
        public SpaceScheme deserialize(JsonParser in, DeserializationContext context) throws IOException {
            String name = in.getText();
            return Stream.of(ElementScheme.values())
                            .anyMatch(scheme -> scheme.toString().equals(name))
                    ? SpaceScheme.UPWIND
                    : context.readValue(in, SpaceScheme.class);
        }
    }

    @JsonSerialize(converter = Writing.class)
    @JsonDeserialize(using = Reading.class)
    private interface LevelMixIn {}

    /** {@code u} is a list, or for a system an object with a list for each unknown. */
    record LevelJson(double t, Object u) {}

    static final class Writing extends StdConverter<Solution.Level, LevelJson> {
        @Override
        public LevelJson convert(Solution.Level level) {
            return new LevelJson(level.t(), level.unknowns().isEmpty() ? level.u() : level.unknowns());
        }
    }

    static final class Reading extends JsonDeserializer<Solution.Level> {
        @Override
        public Solution.Level deserialize(JsonParser in, DeserializationContext context) throws IOException {
            JsonNode level = context.readTree(in);
            JsonNode u = level.path("u");
            if (u.isEmpty()) {
                return context.reportInputMismatch(this, "a level has no values");
            }
            double t = level.hasNonNull("t") ? context.readTreeAsValue(level.get("t"), Double.class) : Double.NaN;
            Map<String, double[]> unknowns = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> unknown : u.properties()) {
                unknowns.put(unknown.getKey(), context.readTreeAsValue(unknown.getValue(), double[].class));
            }
            return unknowns.isEmpty()
                    ? new Solution.Level(t, context.readTreeAsValue(u, double[].class))
                    : new Solution.Level(t, unknowns.values().iterator().next(), unknowns);
        }
    }
}
