package dev.layerbench.reports.internal.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.reports.Provenance;
import dev.layerbench.reports.internal.Kind;
import dev.layerbench.verification.study.Measure;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Schema 1: the result records as they are, with NaN as null, under a few common fields. */
public final class Json {
    static final int SCHEMA = 1;

    public static final ObjectMapper MAPPER = AddedJson.addTo(JsonMapper.builder())
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .withConfigOverride(List.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .withConfigOverride(Map.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .addMixIn(Measure.class, MeasureJson.MixIn.class)
            .addModule(new SimpleModule()
                    .addSerializer(Double.class, new FiniteOrNull())
                    .addSerializer(double.class, new FiniteOrNull())
                    .addDeserializer(Double.class, new NumberOrNaN())
                    .addDeserializer(double.class, new NumberOrNaN())
                    .addSerializer(double[].class, new FiniteOrNulls())
                    .addDeserializer(double[].class, new NumbersOrNaN()))
            .build();

    @JsonPropertyOrder({"schema", "kind", "product", "version", "method", "measure", "result", "command", "machine"})
    private record Envelope(
            int schema,
            String kind,
            String product,
            String version,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Object method,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Measure measure,

            @JsonUnwrapped Object result,
            String command,
            Machine machine) {}

    private Json() {}

    public static void write(Kind<?> kind, Object result, Provenance source, Writer out) throws IOException {
        boolean namesItsMethod = Arrays.stream(kind.type().getRecordComponents())
                .anyMatch(field -> field.getName().equals("method"));
        Object method = namesItsMethod ? null : kind.method(result).orElse(NullNode.getInstance());
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        MAPPER.writer(layout)
                .writeValue(
                        out,
                        new Envelope(
                                SCHEMA,
                                kind.name(),
                                "layerbench",
                                source.version(),
                                method,
                                kind.measure(result).orElse(null),
                                result,
                                source.command(),
                                source.machine()));
        out.write('\n');
    }

    private static final class FiniteOrNull extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            write(value, out);
        }

        static void write(double value, JsonGenerator out) throws IOException {
            if (Double.isFinite(value)) {
                out.writeNumber(value);
            } else {
                out.writeNull();
            }
        }
    }

    private static final class FiniteOrNulls extends JsonSerializer<double[]> {
        @Override
        public boolean isEmpty(SerializerProvider provider, double[] values) {
            return values.length == 0;
        }

        @Override
        public void serialize(double[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartArray();
            for (double value : values) {
                FiniteOrNull.write(value, out);
            }
            out.writeEndArray();
        }
    }

    /** Jackson's own reader of arrays would turn null into 0. */
    private static final class NumbersOrNaN extends JsonDeserializer<double[]> {
        @Override
        public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return Arrays.stream(context.readValue(in, Double[].class))
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
    }

    private static final class NumberOrNaN extends JsonDeserializer<Double> {
        @Override
        public Double deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return in.currentToken().isNumeric()
                    ? in.getDoubleValue()
                    : (Double) context.handleUnexpectedToken(Double.class, in);
        }

        @Override
        public Double getNullValue(DeserializationContext context) {
            return Double.NaN;
        }
    }
}
