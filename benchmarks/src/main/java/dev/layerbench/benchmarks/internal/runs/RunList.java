package dev.layerbench.benchmarks.internal.runs;

import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.verification.internal.file.FileText;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A table of result files with their commits, as in {@code runs.tsv}. Only the column {@code file} is required. */
final class RunList {
    private static final int MAX_BYTES = 16 << 20;
    private static final List<String> COLUMNS =
            List.of("index", "commit", "date", "cpu", "jdk", "jvm", "message", "file");

    private static final Pattern HEAD = Pattern.compile("(?is)([^\\n{\\[]*[\\t,;])? *\"?file\"? *([\\t,;\\n].*)?");
    private static final int MOST_TITLE_LINES = 10;
    private static final int MOST_CELL_LINES = 200;

    private record Row(int line, Map<String, String> cells) {
        String get(String column) {
            return cells.getOrDefault(column, "");
        }
    }

    private RunList() {}

    /** Returns true if a file's first line has the column {@code file}. */
    static boolean isOne(Path file, String start) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")
                || HEAD.matcher(start).matches();
    }

    /** Returns the runs in the order of {@code index}; without that, in the order of their dates or else of their rows. */
    static List<Run> read(Path file, RunReader reader, Consumer<String> warn) {
        List<Row> rows = rows(file, warn);
        if (rows.stream().anyMatch(row -> !row.get("index").isEmpty())) {
            rows.sort(Comparator.comparingDouble(row -> index(file, row)));
        } else if (rows.stream().allMatch(row -> Dates.parse(row.get("date")).isPresent())) {
            rows.sort(Comparator.comparing(row -> Dates.parse(row.get("date")).orElseThrow()));
        }
        rows.stream()
                .filter(row -> !row.get("date").isEmpty()
                        && Dates.parse(row.get("date")).isEmpty())
                .findFirst()
                .ifPresent(row -> warn.accept(file + ", line " + row.line + ": '" + row.get("date")
                        + "' is no date such as 2025-01-06T09:00:00Z, and is not used"));
        List<Optional<Run>> read = reader.readAll(
                rows.stream()
                        .map(row -> file.resolveSibling(row.get("file").replace('\\', '/')))
                        .toList(),
                warn);
        return IntStream.range(0, rows.size())
                .boxed()
                .flatMap(index -> read.get(index).map(run -> described(run, rows.get(index))).stream())
                .toList();
    }

    private static double index(Path file, Row row) {
        if (!row.get("index").matches("-?\\d+(\\.\\d*)?")) {
            throw new IllegalArgumentException(
                    file + ", line " + row.line + ": the index is '" + row.get("index") + "'; it must be a number");
        }
        return Double.parseDouble(row.get("index"));
    }

    private static Run described(Run run, Row row) {
        String jdk = row.get("jdk").isEmpty() ? row.get("jvm") : row.get("jdk");
        String id = row.get("commit").isEmpty()
                ? run.commit().id()
                : Commit.named(row.get("commit")).id();
        Map<String, String> jvms = new HashMap<>();
        return run.of(new Commit(id, row.get("message"), null, 0))
                .on(
                        Dates.parse(row.get("date")).orElse(run.date()),
                        row.get("cpu").isEmpty() ? run.cpu() : row.get("cpu"))
                .with(run.readings().stream()
                        .map(each -> each.jvm().contains(jdk)
                                ? each
                                : each.on(jvms.computeIfAbsent(each.jvm(), own -> (own + " " + jdk).strip())))
                        .toList());
    }

    private static List<Row> rows(Path file, Consumer<String> warn) {
        List<String> lines = FileText.normalise(FileText.read(file, MAX_BYTES).replace("\t", "\u001F"))
                .replace("\u001F", "\t")
                .lines()
                .toList();
        List<Row> rows = new ArrayList<>();
        List<String> head = List.of();
        char delimiter = '\t';
        for (int next = 1; next <= lines.size(); ) {
            int number = next++;
            String line = lines.get(number - 1);
            if (line.matches("[\\s,;\"]*|\\s*#.*|sep=.")) {
                continue;
            }
            if (head.isEmpty()) {
                delimiter = line.contains("\t") ? '\t' : line.contains(";") ? ';' : line.contains(",") ? ',' : '\t';
                if (HEAD.matcher(line).matches()
                        || lines.stream().skip(number).limit(MOST_TITLE_LINES).noneMatch(HEAD.asMatchPredicate())) {
                    head = head(file, cells(line, delimiter), warn);
                }
                continue;
            }
            List<String> record = record(lines.subList(number - 1, lines.size()), delimiter, head.size());
            List<String> cells = cells(String.join("\n", record), delimiter);
            next = number + record.size();
            Map<String, String> named = new HashMap<>();
            for (int column = 0; column < Math.min(head.size(), cells.size()); column++) {
                named.put(head.get(column), cells.get(column));
            }
            Row row = new Row(number, named);
            if (row.get("file").isEmpty()
                    || row.get("file").contains("\0")
                    || cells.stream().skip(head.size()).anyMatch(cell -> !cell.isEmpty())) {
                warn.accept("left out " + file + ", line " + number
                        + ": it names no file, or has more cells than the head");
            } else if (!cells.stream()
                    .map(cell -> cell.toLowerCase(Locale.ROOT))
                    .toList()
                    .equals(head)) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Returns the lines of the first row. A quoted message may go on over several, none of which looks like a row itself. */
    private static List<String> record(List<String> lines, char delimiter, int columns) {
        boolean open = lines.get(0).chars().filter(each -> each == '"').count() % 2 == 1;
        for (int count = 2; open && count <= Math.min(lines.size(), MOST_CELL_LINES); count++) {
            String line = lines.get(count - 1);
            if (line.chars().filter(each -> each == '"').count() % 2 == 1) {
                return cells(String.join("\n", lines.subList(0, count)), delimiter)
                                                .size()
                                        == columns
                                && !isRow(line, delimiter, columns)
                        ? lines.subList(0, count)
                        : lines.subList(0, 1);
            }
            open = !isRow(line, delimiter, columns);
        }
        return lines.subList(0, 1);
    }

    private static boolean isRow(String line, char delimiter, int columns) {
        return line.chars().filter(each -> each == delimiter).count() >= columns - 1;
    }

    private static List<String> head(Path file, List<String> cells, Consumer<String> warn) {
        List<String> head =
                cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        String known = "; the columns are " + String.join(", ", COLUMNS) + ", with tabs between them";
        if (!head.contains("file")) {
            throw new IllegalArgumentException(file + ": its first line has no column 'file'" + known);
        }
        for (String column : head) {
            if (COLUMNS.contains(column) && head.indexOf(column) != head.lastIndexOf(column)) {
                throw new IllegalArgumentException(file + ": the column '" + column + "' occurs twice");
            } else if (!column.isEmpty() && !COLUMNS.contains(column)) {
                warn.accept(file + ": the column '" + column + "' is not used" + known);
            }
        }
        return head;
    }

    /** A spreadsheet quotes cells, and a script does not, whatever quotation marks a message has. */
    private static List<String> cells(String line, char delimiter) {
        try (CSVParser parser =
                CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get().parse(new StringReader(line))) {
            return parser.getRecords().get(0).stream().map(String::strip).toList();
        } catch (IOException | UncheckedIOException unbalanced) {
            return Stream.of(line.split(String.valueOf(delimiter), -1))
                    .map(String::strip)
                    .toList();
        }
    }
}
