package dev.layerbench.benchmarks.internal.results;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** JMH's text table, alone or in a console log. The table shortens names and omits threads; a log gives both back. */
final class JmhText {
    private static final Pattern HEADER = Pattern.compile(
            "Benchmark((?:\\h++\\([^()\\s]++\\))*+)\\h++(Mode)\\h++(?:Cnt|Samples)\\h++Score\\h++(?:Error|Score error)\\h++Units");
    private static final Pattern PARAM = Pattern.compile("\\((\\S+)\\)");
    private static final Pattern MODE = Pattern.compile("(?<=\\h)(thrpt|avgt|sample|ss)(?=\\h)");
    private static final Pattern ANNOUNCEMENT =
            Pattern.compile("# (Threads): (\\p{Nd}+)|# (Benchmark): (\\S+)|# (Fork): \\p{Nd}+ of (\\p{Nd}+)");

    /** What a log says of each benchmark, by its full name. */
    private final Map<String, Integer> threads = new HashMap<>();

    private final Map<String, Integer> forks = new HashMap<>();

    private JmhText(String log) {
        int count = 0;
        String name = "";
        for (MatchResult line : ANNOUNCEMENT.matcher(log).results().toList()) {
            if (line.group(1) != null) {
                count = (int) Printed.of(line.group(2)).value();
            } else if (line.group(3) != null) {
                name = line.group(4);
                threads.put(name, count);
            } else {
                forks.put(name, (int) Printed.of(line.group(6)).value());
            }
        }
    }

    static boolean isIn(String text) {
        return HEADER.matcher(text).find() || text.contains("# Benchmark mode: ");
    }

    static List<Sample> parse(String raw) {
        String text = raw.replaceAll("\\p{Zs}", " ");
        JmhText log = new JmhText(text);
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        List<Row> rows = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            Matcher header = HEADER.matcher(lines.get(index));
            if (header.find()) {
                rows.addAll(log.table(header, lines.subList(index + 1, lines.size())));
            }
        }
        if (rows.isEmpty() && !log.threads.isEmpty()) {
            throw new IllegalArgumentException(
                    "this log of JMH has no table of results at its end; the run failed, or the file is truncated");
        }
        // A build may print its table twice.
        return Row.samples(rows.stream().distinct().toList());
    }

    /** Whatever stands before the header, such as a CI log's time stamp, stands before each row too. */
    private List<Row> table(Matcher header, List<String> lines) {
        List<Row> rows = new ArrayList<>();
        for (String whole : lines) {
            String line = whole.substring(Math.min(header.start(), whole.length()));
            MatchResult mode =
                    MODE.matcher(line).results().reduce((first, last) -> last).orElse(null);
            if (mode == null) {
                if (rows.size() == lines.size() - 1 && line.matches("[\\w$]+\\.[\\w$.:]*(\\h.*)?")) {
                    throw new IllegalArgumentException("the table is truncated at '" + line.strip() + "'");
                }
                break;
            }
            rows.add(row(header, line, mode));
        }
        return rows;
    }

    private Row row(Matcher header, String line, MatchResult mode) {
        String printedName = line.strip().split("\\h", 2)[0];
        String[] nameAndLabel = printedName.split(":", 2);
        List<String> known = threads.keySet().stream()
                .filter(full -> Identity.mayAbbreviate(nameAndLabel[0], full))
                .toList();
        String name = known.size() == 1 ? known.get(0) : nameAndLabel[0];
        Identity identity = new Identity(
                name,
                params(header, line.substring(0, mode.start()), line.indexOf(printedName) + printedName.length(), mode),
                mode.group(),
                threads.getOrDefault(name, 0));
        String label = nameAndLabel.length > 1 ? nameAndLabel[1] : "";
        // The count is blank for a single iteration. "±" and "≈" arrive in every wrong encoding, so places decide.
        List<String> cells = List.of(line.substring(mode.end()).strip().split("\\h+", -1));
        int count = cells.size();
        String unit = cells.get(count - 1);
        if (count < 2 || count > 5 || isNumber(unit)) {
            throw new IllegalArgumentException("the table is truncated or damaged at '" + line.strip() + "'");
        }
        if (count == 5) {
            // Iterations of a single fork say nothing of how forks differ.
            Printed error = forks.getOrDefault(name, 2) < 2 ? Printed.ABSENT : Printed.of(cells.get(3));
            return new Row(identity, label, Printed.of(cells.get(1)), error, unit);
        }
        boolean approximate = count > 2 && !isNumber(cells.get(count - 3));
        String score = cells.get(count - 2);
        return new Row(identity, label, approximate ? powerOfTen(score) : Printed.of(score), Printed.ABSENT, unit);
    }

    private static boolean isNumber(String cell) {
        return Character.isDigit(cell.codePointAt(0));
    }

    /** A score too small for the table is given as its nearest power of ten. */
    private static Printed powerOfTen(String cell) {
        String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
        double value = plain.matches("10-\\d{1,3}") ? Double.parseDouble("1e" + plain.substring(2)) : 0;
        return new Printed(value, value > 0 ? 10 * value : 1e-3, true);
    }

    /** A value may be empty or hold spaces, so columns count where they are intact. Each ends where its title does. */
    private static Map<String, String> params(Matcher header, String line, int start, MatchResult mode) {
        List<MatchResult> titles = PARAM.matcher(header.group(1)).results().toList();
        List<String> values = new ArrayList<>();
        if (mode.end() == header.end(2) - header.start()) {
            int from = start;
            for (MatchResult title : titles) {
                int to = Math.max(from, header.start(1) - header.start() + title.end());
                values.add(line.substring(from, to).replaceFirst("^ +", ""));
                from = to;
            }
        } else {
            Stream.of(line.substring(start).split("\\h+", -1))
                    .filter(value -> !value.isEmpty())
                    .forEach(values::add);
        }
        if (values.size() != titles.size()) {
            throw new IllegalArgumentException("the row '" + line.strip() + "' has " + values.size()
                    + " parameters, not " + titles.size() + ", and its columns have moved");
        }
        Map<String, String> params = new TreeMap<>();
        for (int index = 0; index < titles.size(); index++) {
            if (!values.get(index).equals("N/A")) {
                params.put(titles.get(index).group(1), values.get(index));
            }
        }
        return params;
    }
}
