package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.history.History;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plots of a history. */
final class HistoryFigures {
    /** A band reaches so many scatters to each side. */
    private static final double REACH = 3;

    private HistoryFigures() {}

    /** Allocation that never changed is only in the JSON and the CSV. */
    static boolean isShown(History history, int series) {
        return history.series().get(series).metric() == History.Metric.TIME
                || history.changes().stream().anyMatch(change -> change.series() == series);
    }

    /** Returns a plot for each benchmark: first those that have regressed, then those that the code has changed. */
    static List<Block> of(History history, List<String> names) {
        List<String> commits = history.runs().stream()
                .map(run -> HistoryView.label(run) + (run.date() == null ? "" : "\n" + run.date()))
                .toList();
        Map<Integer, List<History.Change>> changes =
                history.changes().stream().collect(Collectors.groupingBy(History.Change::series));
        return IntStream.range(0, names.size())
                .filter(index -> isShown(history, index))
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                index -> !history.series().get(index).regressed())
                        .thenComparing(index -> changes.getOrDefault(index, List.of()).stream()
                                .allMatch(change -> change.kind() == History.Kind.ENVIRONMENT)))
                .map(index -> figure(
                        history,
                        history.series().get(index),
                        names.get(index),
                        changes.getOrDefault(index, List.of()),
                        commits))
                .toList();
    }

    private static Block figure(
            History history, History.Series series, String name, List<History.Change> changes, List<String> commits) {
        List<Chart.Mark> marks = changes.stream()
                .map(change -> new Chart.Mark(
                        change.run(),
                        change.lastRun(),
                        change.kind() + " ×" + Words.format("%.2f", change.factor())
                                + (change.kind() == History.Kind.ENVIRONMENT
                                        ? ""
                                        : " " + HistoryView.id(history.runs().get(change.run()))),
                        change.kind() == History.Kind.ENVIRONMENT
                                ? "environment"
                                : change.factor() > 1 ? "regressed" : "improved"))
                .toList();
        String note = (series.chained()
                        ? "The running product of the gate's ratios; the band is one gate's own error."
                        : "Each dot is a run; one that is far off stands at the edge. The band is where the runs of one machine and JVM should fall.")
                + (series.formerNames().isEmpty() ? "" : " It was " + String.join(" and ", series.formerNames()) + ".");
        return new Block.Figure(
                name
                        + (series.chained()
                                ? ", by the gate"
                                : series.metric() == History.Metric.TIME ? "" : ", allocation"),
                note,
                new Chart.Trend(
                        HistoryView.unit(series),
                        series.runs(),
                        series.values(),
                        series.environments(),
                        series.bands(),
                        Math.exp(REACH * series.scatter()),
                        marks,
                        commits));
    }
}
