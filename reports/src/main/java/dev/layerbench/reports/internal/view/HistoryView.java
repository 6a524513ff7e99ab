package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.history.History;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A history: its changes, the commands that bisect them, and a plot for each benchmark. */
public final class HistoryView implements View<History> {
    /** A terminal gets only so many rows of a table, and so many benchmarks. */
    private static final int MOST_ROWS = 40;

    @Override
    public Document document(History history, boolean brief) {
        List<String> names = names(history.series());
        List<Block> blocks = new ArrayList<>(Words.warnings(history.warnings(), brief));
        Map<Boolean, List<History.Change>> byCode = history.changes().stream()
                .collect(Collectors.partitioningBy(change -> change.kind() != History.Kind.ENVIRONMENT));
        List<History.Change> code = byCode.getOrDefault(true, List.of());
        List<History.Change> other = byCode.getOrDefault(false, List.of());
        if (!code.isEmpty()) {
            blocks.add(table("Changes of the code", code, history, names));
            List<String> commands = code.stream()
                    .filter(change -> change.kind() == History.Kind.STEP)
                    .flatMap(change -> Stream.ofNullable(change.bisect()))
                    .distinct()
                    .toList();
            if (!commands.isEmpty()) {
                blocks.add(new Block.Paragraph("To find a step's commit by measuring anew, and see why:"));
                blocks.add(new Block.Command(commands));
            }
        }
        if (!other.isEmpty()) {
            blocks.add(
                    brief && other.size() > MOST_ROWS
                            ? leftOut(Words.count(other.size(), "change") + " of the environment")
                            : table("Changes that are put down to no commit", other, history, names));
        }
        blocks.add(
                brief && history.series().size() > MOST_ROWS
                        ? leftOut("each benchmark's level")
                        : levels(history, names));
        if (!brief) {
            blocks.addAll(HistoryFigures.of(history, names));
        }
        return new Document(
                "history",
                headline(history, code),
                history.regressed() ? Document.Tone.BAD : Document.Tone.NEUTRAL,
                blocks);
    }

    private static Block leftOut(String what) {
        return new Block.Paragraph("The page of --out, and the other formats, also show " + what + ".");
    }

    private static String headline(History history, List<History.Change> code) {
        Function<Stream<History.Series>, Long> benchmarks =
                some -> some.map(each -> List.of(each.benchmark(), each.params(), each.mode(), each.threads()))
                        .distinct()
                        .count();
        long steps = code.stream()
                .filter(change -> change.kind() == History.Kind.STEP)
                .count();
        long regressed = benchmarks.apply(history.series().stream().filter(History.Series::regressed));
        return "In " + Words.count(history.runs().size(), "run") + " of "
                + Words.count(benchmarks.apply(history.series().stream()), "benchmark") + ", "
                + (code.isEmpty()
                        ? "no change of the code was found"
                        : "the code made " + Words.count(steps, "step")
                                + (steps == code.size() ? "" : " and " + Words.count(code.size() - steps, "creep"))
                                + "; "
                                + (regressed == 0
                                        ? "no benchmark is"
                                        : Words.count(regressed, "benchmark") + (regressed == 1 ? " is" : " are"))
                                + " still regressed")
                + ".";
    }

    /** Returns the shortest name for each series that tells its benchmark from the others. */
    private static List<String> names(List<History.Series> all) {
        Function<History.Series, String> whole = each -> (each.benchmark() + " " + Words.params(each.params())).strip()
                + " (" + each.mode() + ", threads=" + each.threads() + ")";
        Function<History.Series, String> brief = each -> Words.benchmark(each.benchmark(), each.params());
        Map<String, Set<String>> meanings =
                all.stream().collect(Collectors.groupingBy(brief, Collectors.mapping(whole, Collectors.toSet())));
        return all.stream()
                .map(each -> (meanings.getOrDefault(brief.apply(each), Set.of()).size() > 1 ? whole : brief).apply(each)
                        + (each.jvm() == null ? "" : " on " + each.jvm()))
                .toList();
    }

    private static Block table(String caption, List<History.Change> changes, History history, List<String> names) {
        return Block.Table.of(
                caption,
                "llrrlll",
                List.of("benchmark", "change", "factor", "interval", "first seen at", "date", "notes"),
                changes.stream()
                        .map(change -> {
                            History.Run run = history.runs().get(change.run());
                            return List.of(
                                    names.get(change.series()),
                                    change.kind() + (change.metric() == History.Metric.TIME ? "" : " in allocation"),
                                    Words.format("%.3f", change.factor()),
                                    Words.interval(change.interval(), 4),
                                    change.kind() == History.Kind.ENVIRONMENT ? id(run) : label(run),
                                    run.date() == null ? "-" : run.date().replaceFirst("T.*", ""),
                                    notes(change, history));
                        })
                        .toList());
    }

    private static String notes(History.Change change, History history) {
        List<String> notes = new ArrayList<>();
        if (change.metric() == History.Metric.ALLOCATION) {
            notes.add(Words.format("%.0f", change.oldValue()) + " to " + Words.format("%.0f", change.newValue())
                    + " B/op");
        }
        if (change.lastRun() > change.run()) {
            notes.add("until " + id(history.runs().get(change.lastRun())));
        } else if (change.good() != null
                && change.bad() != null
                && change.kind() == History.Kind.STEP
                && !isSharp(change, history)) {
            notes.add("or elsewhere in " + Words.hash(change.good()) + ".." + Words.hash(change.bad()));
        }
        Optional.ofNullable(change.revertedBy()).ifPresent(commit -> notes.add("reverted by " + Words.hash(commit)));
        Stream.of(change.accepted() ? "accepted" : "", change.reason())
                .filter(note -> !note.isEmpty())
                .forEach(notes::add);
        return String.join("; ", notes);
    }

    /** Returns true if it surely lies between its run and the series' run before. */
    private static boolean isSharp(History.Change change, History history) {
        History.Series series = history.series().get(change.series());
        int index = Arrays.binarySearch(series.runs(), change.run());
        return series.chained()
                || (Objects.equals(change.bad(), change.commit())
                        && index > 0
                        && Objects.equals(
                                change.good(),
                                history.runs().get(series.runs()[index - 1]).commit()));
    }

    static String id(History.Run run) {
        return run.commit() == null ? run.source() : Words.hash(run.commit());
    }

    static String label(History.Run run) {
        return (id(run) + " " + Words.shortened(Objects.toString(run.message(), ""))).strip();
    }

    static String unit(History.Series series) {
        return series.chained()
                ? "times the first baseline"
                : series.metric() == History.Metric.TIME ? "ns/op" : "B/op";
    }

    private static Block levels(History history, List<String> names) {
        return Block.Table.of(
                "Each benchmark's latest level",
                "lrrlrrl",
                List.of("benchmark", "runs", "level", "unit", "scatter", "over its best", "verdict"),
                IntStream.range(0, names.size())
                        .filter(index -> HistoryFigures.isShown(history, index))
                        .mapToObj(index -> {
                            History.Series series = history.series().get(index);
                            List<Double> levels = series.bands()
                                    .get(series.environments()[series.runs().length - 1])
                                    .levels();
                            return List.of(
                                    names.get(index),
                                    Integer.toString(series.runs().length),
                                    Words.digits(levels.get(levels.size() - 1), 4),
                                    unit(series),
                                    series.metric() == History.Metric.TIME
                                            ? Words.format("%.1f%%", 100 * series.scatter())
                                            : "-",
                                    Words.format("%.3f", series.slowdown()),
                                    series.regressed() ? "regressed" : "");
                        })
                        .toList());
    }

    /** A row for each value. That of a change's first run also has the change. */
    @Override
    public void rows(History history, Consumer<List<?>> out) {
        out.accept(List.of(
                "benchmark",
                "params",
                "mode",
                "threads",
                "metric",
                "commit",
                "date",
                "environment",
                "value",
                "unit",
                "kind",
                "factor",
                "low",
                "high"));
        Map<List<Integer>, List<History.Change>> changes = history.changes().stream()
                .collect(Collectors.groupingBy(change -> List.of(change.series(), change.run())));
        for (int number = 0; number < history.series().size(); number++) {
            History.Series series = history.series().get(number);
            String params = Words.params(series.params());
            for (int index = 0; index < series.runs().length; index++) {
                History.Run run = history.runs().get(series.runs()[index]);
                List<Object> row = Arrays.asList(
                        series.benchmark(),
                        params,
                        series.mode(),
                        series.threads(),
                        series.metric(),
                        run.commit(),
                        run.date(),
                        series.bands().get(series.environments()[index]).environment(),
                        series.values()[index],
                        unit(series),
                        null,
                        null,
                        null,
                        null);
                List<History.Change> here = changes.getOrDefault(List.of(number, series.runs()[index]), List.of());
                if (here.isEmpty()) {
                    out.accept(row);
                }
                here.forEach(change -> out.accept(Stream.concat(
                                row.stream().limit(row.size() - 4L),
                                Stream.of(
                                        change.kind(),
                                        change.factor(),
                                        change.interval().get(0),
                                        change.interval().get(1)))
                        .toList()));
            }
        }
    }

    @Override
    public Optional<Object> method(History history) {
        boolean gated = history.series().stream()
                .filter(series -> series.metric() == History.Metric.TIME)
                .allMatch(History.Series::chained);
        return Optional.of(
                Map.of("design", gated ? Comparison.Design.INTERLEAVED_FORKS : Comparison.Design.SEPARATE_RUNS));
    }
}
