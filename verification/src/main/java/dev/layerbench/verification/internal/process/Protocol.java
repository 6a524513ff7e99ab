package dev.layerbench.verification.internal.process;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.layerbench.verification.study.Answer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines that pass between a study and a solver: one JSON object each. */
public final class Protocol {
    /** Python writes NaN and Infinity, which must be told from a slip in the syntax. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private static final Pattern OTHER_NAN = Pattern.compile("(?i)[\\[,:]\\s*-?(nan|inf|na)\\b");
    private static final int SHOWN = 80;

    private Protocol() {}

    public static String request(double eps, double mu, int n, int m) {
        DoubleFunction<String> number =
                value -> Double.isNaN(value) ? "null" : Double.toString(value).replace('E', 'e');
        return "{\"eps\": " + number.apply(eps) + ", \"mu\": " + number.apply(mu) + ", \"n\": " + n + ", \"m\": "
                + (m == 0 ? "null" : m) + "}";
    }

    /** Reads an answer, or throws {@link SolverFault} with what is wrong with it. */
    public static Answer answer(byte[] line) {
        Map<String, double[][]> fields = new HashMap<>();
        Map<String, double[][]> unknowns = new LinkedHashMap<>();
        try (JsonParser in = JSON.createParser(line)) {
            in.nextToken();
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                in.nextToken();
                if (name.equals("u") && in.currentToken() == JsonToken.START_OBJECT) {
                    while (in.nextToken() == JsonToken.FIELD_NAME) {
                        String unknown = in.currentName();
                        in.nextToken();
                        unknowns.put(unknown, lists(in, name));
                    }
                } else if (name.equals("y")) {
                    fields.put(name, new double[][] {nodesInY(in)});
                } else if (Set.of("x", "t", "u", "error", "degree").contains(name)
                        && (in.currentToken() != JsonToken.VALUE_NULL || name.equals("error"))) {
                    fields.put(name, lists(in, name));
                } else {
                    in.skipChildren();
                }
            }
            if (in.nextToken() != null) {
                throw new SolverFault("it printed more than one object on a line", false);
            }
        } catch (IOException e) {
            String text = new String(line, StandardCharsets.UTF_8);
            throw OTHER_NAN.matcher(text).find()
                    ? new SolverFault("its answer holds a NaN or an infinity", true)
                    : new SolverFault(
                            "its answer is not one line of JSON, with names in double quotes: " + start(line), false);
        }
        double[][] x = fields.get("x");
        double[][] u = fields.get("u");
        double[][] error = fields.get("error");
        if (x != null && (u != null || !unknowns.isEmpty()) && x.length == 1) {
            double[] t = Stream.of(fields.getOrDefault("t", new double[0][]))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            double[] y = fields.getOrDefault("y", new double[1][0])[0];
            return (u != null ? new Answer.Values(x[0], t, u, Map.of(), 1, y) : Answer.values(x[0], t, unknowns))
                    .withDegree(degree(fields.getOrDefault("degree", new double[][] {{1}})));
        }
        if (x == null && u == null && error != null && error.length == 1 && error[0].length == 1) {
            return Answer.error(error[0][0]);
        }
        throw new SolverFault("its answer must have the lists x and u, or one number as error: " + start(line), false);
    }

    private static int degree(double[][] given) {
        if (given.length != 1 || given[0].length != 1 || given[0][0] != Math.rint(given[0][0])) {
            throw new SolverFault("its degree must be one whole number", false);
        }
        return (int) given[0][0];
    }

    private static String start(byte[] line) {
        return new String(line, 0, Math.min(SHOWN, line.length), StandardCharsets.UTF_8).strip()
                + (line.length > SHOWN ? "..." : "");
    }

    /** A solver in one dimension may mean anything by y, so what is no list of numbers is passed over. */
    private static double[] nodesInY(JsonParser in) throws IOException {
        DoubleArrayList values = new DoubleArrayList();
        boolean numbers = in.currentToken() == JsonToken.START_ARRAY;
        for (boolean isList = numbers; isList && in.nextToken() != JsonToken.END_ARRAY; in.skipChildren()) {
            numbers &= in.currentToken().isNumeric();
            values.add(numbers ? in.getDoubleValue() : 0);
        }
        in.skipChildren();
        return numbers ? values.toArray() : new double[0];
    }

    /** Reads a number, a list or a list of lists, as the last of these. In two dimensions u has one more level, whose lists follow each other. */
    private static double[][] lists(JsonParser in, String name) throws IOException {
        if (in.currentToken() != JsonToken.START_ARRAY) {
            return new double[][] {{number(in, name)}};
        }
        if (in.nextToken() != JsonToken.START_ARRAY) {
            return new double[][] {rest(in, name)};
        }
        return restOfLists(in, name, true);
    }

    private static double[][] restOfLists(JsonParser in, String name, boolean outermost) throws IOException {
        List<double[]> lists = new ArrayList<>();
        for (; in.currentToken() == JsonToken.START_ARRAY; in.nextToken()) {
            if (in.nextToken() == JsonToken.START_ARRAY && name.equals("u") && outermost) {
                lists.addAll(List.of(restOfLists(in, name, false)));
            } else {
                lists.add(rest(in, name));
            }
        }
        if (in.currentToken() != JsonToken.END_ARRAY) {
            throw new SolverFault("its " + name + " mixes lists and numbers", false);
        }
        return lists.toArray(double[][]::new);
    }

    private static double[] rest(JsonParser in, String name) throws IOException {
        DoubleArrayList values = new DoubleArrayList();
        for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            values.add(number(in, name));
        }
        return values.toArray();
    }

    /** MATLAB and JavaScript write NaN as null. */
    private static double number(JsonParser in, String name) throws IOException {
        if (in.currentToken() == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        if (!in.currentToken().isNumeric()) {
            String text = in.getText();
            throw new SolverFault(
                    "its " + name + " holds '" + text.substring(0, Math.min(SHOWN, text.length()))
                            + "' where a number should be",
                    false);
        }
        return in.getDoubleValue();
    }
}
