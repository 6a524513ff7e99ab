package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The gate's result, or that of comparing two files. */
public final class ComparisonView implements View<Comparison> {
    @Override
    public Document document(Comparison comparison, boolean brief) {
        List<Comparison.Result> results = comparison.results();
        Map<String, Long> uses = results.stream()
                .collect(Collectors.groupingBy(
                        result -> Words.benchmark(result.benchmark(), result.params()), Collectors.counting()));
        Function<Comparison.Result, String> name = result -> {
            String brieflyNamed = Words.benchmark(result.benchmark(), result.params());
            return uses.getOrDefault(brieflyNamed, 0L) == 1
                    ? brieflyNamed
                    : (result.benchmark() + " " + Words.params(result.params())).strip() + " (" + result.mode()
                            + ", threads=" + result.threads() + ")";
        };
        List<Block> blocks = new ArrayList<>(Words.warnings(comparison.warnings(), brief));
        List<Chart.Range> ranges = results.stream()
                .filter(result -> result.slowdown() > 0)
                .map(result -> new Chart.Range(
                        name.apply(result),
                        result.slowdown(),
                        result.low(),
                        result.high(),
                        result.verdict().toString()))
                .toList();
        if (!ranges.isEmpty()) {
            blocks.add(new Block.Figure(
                    "Slowdown",
                    "New cost over old cost. A regression's whole interval lies right of the dashed threshold.",
                    new Chart.Intervals(ranges, 1 + comparison.threshold() / 100)));
        }
        blocks.add(Block.Table.of(
                "",
                "lrrrrll",
                List.of("benchmark", "slowdown", "interval", "forks", "B/op", "verdict", "why"),
                results.stream()
                        .map(result -> List.of(
                                name.apply(result),
                                Words.format("%.3f", result.slowdown()),
                                Double.isNaN(result.low())
                                        ? "-"
                                        : Words.digits(result.low(), 4) + " to " + Words.digits(result.high(), 4),
                                result.forks() > 0 ? Integer.toString(result.forks()) : "-",
                                Double.isNaN(result.newBytesPerOp())
                                        ? "-"
                                        : Words.format("%.0f", result.oldBytesPerOp()) + " to "
                                                + Words.format("%.0f", result.newBytesPerOp()),
                                result.verdict().toString(),
                                Objects.toString(result.reason(), "").replaceAll("\\s*\n[\\s|]*", "; ")
                                        + (result.accepted() ? "; accepted" : "")))
                        .toList()));
        if (comparison.design() != null) {
            blocks.add(new Block.Paragraph("Baseline " + comparison.baseline() + ", candidate " + comparison.candidate()
                    + "; " + comparison.design().toString().replace('-', ' ') + "."));
        }
        String tally = Arrays.stream(Comparison.Change.values())
                .map(change -> results.stream()
                                .filter(result -> result.verdict() == change)
                                .count() + " " + change)
                .filter(part -> !part.startsWith("0 "))
                .collect(Collectors.joining(", "));
        String lead = switch (comparison.verdict()) {
            case PASSED -> "The candidate passed";
            case REGRESSED -> "The candidate regressed";
            case INCONCLUSIVE -> "The comparison is inconclusive";
        };
        Document.Tone tone = switch (comparison.verdict()) {
            case PASSED -> Document.Tone.GOOD;
            case REGRESSED -> Document.Tone.BAD;
            case INCONCLUSIVE -> Document.Tone.OPEN;
        };
        String threshold = Double.isNaN(comparison.threshold())
                ? ""
                : " at a threshold of " + Words.digits(comparison.threshold(), 4) + "%";
        return new Document(
                "comparison",
                lead + threshold + ": " + (tally.isEmpty() ? "no benchmarks" : tally) + ".",
                tone,
                blocks);
    }

    @Override
    public void rows(Comparison comparison, Consumer<List<?>> out) {
        out.accept(List.of(
                "benchmark",
                "params",
                "mode",
                "threads",
                "slowdown",
                "low",
                "high",
                "forks",
                "old_ns_per_op",
                "new_ns_per_op",
                "old_bytes_per_op",
                "new_bytes_per_op",
                "verdict",
                "accepted"));
        comparison
                .results()
                .forEach(result -> out.accept(Arrays.asList(
                        result.benchmark(),
                        Words.params(result.params()),
                        result.mode(),
                        result.threads(),
                        result.slowdown(),
                        result.low(),
                        result.high(),
                        result.forks(),
                        result.oldNsPerOp(),
                        result.newNsPerOp(),
                        result.oldBytesPerOp(),
                        result.newBytesPerOp(),
                        result.verdict(),
                        result.accepted())));
    }

    @Override
    public Optional<Object> method(Comparison comparison) {
        return Optional.ofNullable(comparison.design()).map(design -> Map.of("design", design));
    }
}
