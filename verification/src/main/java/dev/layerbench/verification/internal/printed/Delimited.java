package dev.layerbench.verification.internal.printed;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a spreadsheet's file, a Markdown table, a saved {@code table} result, or plain text. */
final class Delimited {
    /** The columns of a table that has one line for each error, as our CSV does. */
    private static final List<String> RECORD = List.of("n", "m", "eps", "mu", "error", "order");

    private static final Pattern SPACED_NUMBERS = Pattern.compile("[\\d)] ++[-(]?\\d\\S*+ ++[-(]?\\d");

    private Delimited() {}

    static List<Cells> rows(String text) {
        if (text.stripLeading().startsWith("{")) {
            return saved(text);
        }
        List<String> lines = text.lines().toList();
        Function<Predicate<String>, Long> count =
                test -> lines.stream().filter(test).count();
        if (count.apply(line -> line.indexOf('|') != line.lastIndexOf('|')) > 1) {
            return byLine(
                    lines, line -> List.of(line.strip().replaceFirst("^\\|", "").split("\\|", -1)));
        }
        for (String delimiter : List.of("\t", ";", ",")) {
            long with = count.apply(
                    line -> line.replaceAll("\\([^()]{0,40}+\\)", "").contains(delimiter));
            if (with > 1
                    && with > count.apply(line -> SPACED_NUMBERS.matcher(line).find())) {
                List<Cells> rows = records(parse(text, delimiter));
                // Tabs that only align a text do not mark its columns.
                boolean ragged = rows.stream()
                                .map(row -> row.texts().size())
                                .filter(size -> size > 2)
                                .distinct()
                                .count()
                        > 1;
                return delimiter.equals("\t") && ragged ? byLine(lines, List::of) : rows;
            }
        }
        return byLine(lines, List::of);
    }

    private static List<Cells> byLine(List<String> lines, Function<String, List<String>> split) {
        return IntStream.range(0, lines.size())
                .mapToObj(index -> new Cells(index + 1, split.apply(lines.get(index))))
                .toList();
    }

    private static List<Cells> parse(String text, String delimiter) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setTrailingData(true)
                .get();
        List<Cells> rows = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                rows.add(new Cells(line, rejoined(record.toList(), delimiter)));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("line " + line + ": a quotation mark is not closed", e);
        }
        return rows;
    }

    /** A head such as (32, 0.1) or E^{N,M} may have been saved without quotation marks. */
    private static List<String> rejoined(List<String> cells, String delimiter) {
        List<String> whole = new ArrayList<>();
        for (String cell : cells) {
            int last = whole.size() - 1;
            if (last >= 0
                    && isOpen(whole.get(last), "({", ")}")
                    && isOpen(new StringBuilder(cell).reverse().toString(), ")}", "({")) {
                whole.set(last, whole.get(last) + delimiter + cell);
            } else {
                whole.add(cell);
            }
        }
        return whole;
    }

    private static boolean isOpen(String cell, String opening, String closing) {
        ToIntFunction<String> last =
                signs -> signs.chars().map(cell::lastIndexOf).max().orElse(-1);
        return last.applyAsInt(opening) > last.applyAsInt(closing);
    }

    /** Keeps the known columns of a table that has one line for each error. */
    private static List<Cells> records(List<Cells> rows) {
        for (int head = 0; head < rows.size(); head++) {
            List<String> names = rows.get(head).texts().stream()
                    .map(name -> name.strip().toLowerCase(Locale.ROOT))
                    .toList();
            if (names.containsAll(List.of("n", "error", "estimator"))) {
                return rows.stream()
                        .skip(head)
                        .map(row -> new Cells(
                                row.line(),
                                RECORD.stream()
                                        .map(names::indexOf)
                                        .map(column -> column >= 0
                                                        && column < row.texts().size()
                                                ? row.texts().get(column)
                                                : "")
                                        .toList()))
                        .toList();
            }
        }
        return rows;
    }

    private static List<Cells> saved(String text) {
        JsonNode root;
        try {
            root = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it starts like JSON, but is not valid, or is truncated", e);
        }
        if (!root.path("kind").asText().equals("table")) {
            throw new IllegalArgumentException("this JSON is no result of the command table");
        }
        List<Cells> rows = new ArrayList<>(List.of(new Cells(1, RECORD)));
        for (JsonNode row : root.path("rows")) {
            for (int rung = 0; rung < root.path("n").size(); rung++) {
                rows.add(new Cells(
                        rows.size() + 1,
                        Stream.of(
                                        root.path("n").path(rung),
                                        root.path("m").path(rung),
                                        row.path("eps"),
                                        row.path("mu"),
                                        row.path("errors").path(rung),
                                        row.path("orders").path(rung))
                                .map(value -> value.isNumber() ? value.asText() : "")
                                .toList()));
            }
        }
        return rows;
    }
}
