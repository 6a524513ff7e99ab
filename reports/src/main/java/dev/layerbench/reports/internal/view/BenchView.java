package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.bench.BenchResults;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.core.march.Method;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A benchmark sweep. */
public final class BenchView implements View<BenchResults> {
    @Override
    public Document document(BenchResults bench, boolean brief) {
        List<Block> blocks = new ArrayList<>(Words.warnings(bench.warnings(), brief));
        Map<String, List<BenchResults.Result>> byName = bench.results().stream()
                .collect(
                        Collectors.groupingBy(BenchResults.Result::benchmark, LinkedHashMap::new, Collectors.toList()));
        byName.forEach((name, results) ->
                BenchFigure.of(name, results).filter(figure -> !brief).ifPresent(blocks::add));
        byName.forEach((name, results) -> blocks.add(table(name, results)));
        blocks.addAll(BenchTables.of(bench));
        List<String> notes = new ArrayList<>();
        if (isOwn(bench)) {
            notes.add(
                    "A ratio is the peer's time over the row's, with its 95% interval. In time stepping, an operation is one step.");
        }
        bench.failures().stream().filter(failure -> !brief).forEach(notes::add);
        bench.jvms()
                .forEach(jvm -> notes.add(jvm.name() + ": " + jvm.vm() + ", " + jvm.vendor()
                        + (isOwn(bench) ? "; LAPACK: " + jvm.lapack() : "")
                        + (jvm.flags().isEmpty() ? "" : "; flags: " + String.join(" ", jvm.flags()))));
        notes.addAll(Words.origin(bench.commit(), bench.dirty(), bench.date()));
        blocks.add(new Block.Bullets(notes));
        long jvms = bench.results().stream()
                .map(BenchResults.Result::jvm)
                .distinct()
                .count();
        return new Document(
                "bench",
                "Measured " + Words.count(byName.size(), "benchmark") + " on " + Words.count(jvms, "JVM") + lead(bench)
                        + (bench.failures().isEmpty()
                                ? ""
                                : "; " + bench.failures().size() + " failed") + ".",
                bench.failures().isEmpty() ? Document.Tone.NEUTRAL : Document.Tone.OPEN,
                blocks);
    }

    /** Only layerbench's own benchmarks record a LAPACK. */
    private static boolean isOwn(BenchResults bench) {
        return bench.jvms().stream().noneMatch(jvm -> "".equals(jvm.lapack()));
    }

    private static String lead(BenchResults bench) {
        double[] ratios = bench.results().stream()
                .filter(result -> result.benchmark().endsWith("MarchBenchmark.constant")
                        && result.params().containsValue("VECTOR"))
                .flatMap(result -> result.speedups().stream())
                .filter(speedup -> speedup.peer().equals("LAPACK"))
                .mapToDouble(BenchResults.Speedup::ratio)
                .sorted()
                .toArray();
        if (ratios.length == 0) {
            return "";
        }
        boolean allNative = bench.jvms().stream().allMatch(jvm -> jvm.lapack().equals("native"));
        return ": the vector kernel's time step runs at " + Words.format("%.1f", ratios[0])
                + (ratios.length > 1 ? " to " + Words.format("%.1f", ratios[ratios.length - 1]) : "")
                + " times the speed of " + (allNative ? "native LAPACK" : "LAPACK's Java translation");
    }

    private static Block table(String name, List<BenchResults.Result> results) {
        List<String> peers = results.stream()
                .flatMap(result -> result.speedups().stream())
                .map(BenchResults.Speedup::peer)
                .distinct()
                .toList();
        boolean perNode = results.stream().anyMatch(result -> result.nsPerNode() > 0);
        boolean scored = results.stream().allMatch(result -> result.unit() != null);
        boolean inNanos = results.stream().allMatch(result -> Objects.equals(result.unit(), "ns/op"));
        List<String> header = new ArrayList<>(List.of("JVM", "parameters"));
        header.addAll(perNode ? List.of("ns/node") : List.of());
        header.addAll(scored ? List.of(inNanos ? "ns/op" : "score", "95% interval") : List.of("ns/op"));
        header.add("B/op");
        peers.forEach(peer -> header.add("vs " + peer));
        List<List<String>> rows = new ArrayList<>();
        for (BenchResults.Result result : results) {
            List<String> row = new ArrayList<>(List.of(
                    result.jvm(),
                    (Words.params(result.params()) + BenchFigure.variant(result.mode(), result.threads(), results))
                            .strip()));
            if (perNode) {
                row.add(Words.format("%.3f", result.nsPerNode()));
            }
            if (scored) {
                row.add(score(result.score()) + (inNanos ? "" : " " + result.unit()));
                row.add(result.interval().stream()
                        .map(BenchView::score)
                        .distinct()
                        .collect(Collectors.joining(" to ")));
            } else {
                row.add(score(result.nsPerOp()));
            }
            row.add(Words.format("%.2f", result.bytesPerOp()));
            peers.forEach(peer -> row.add(result.speedups().stream()
                    .filter(speedup -> speedup.peer().equals(peer))
                    .map(BenchView::ratio)
                    .findFirst()
                    .orElse("")));
            rows.add(row);
        }
        return Block.Table.of(Identity.shortName(name), "ll" + "r".repeat(header.size() - 2), header, rows);
    }

    private static String score(double value) {
        return value < 1 ? Words.digits(value, 4) : Words.format(value < 100 ? "%.3f" : "%.0f", value);
    }

    private static String ratio(BenchResults.Speedup speedup) {
        return Words.format("%.2f", speedup.ratio()) + "x"
                + (Double.isNaN(speedup.low())
                        ? ""
                        : " (" + Words.digits(speedup.low(), 3) + " to " + Words.digits(speedup.high(), 3) + ")");
    }

    @Override
    public void rows(BenchResults bench, Consumer<List<?>> out) {
        List<String> peers = bench.results().stream()
                .flatMap(result -> result.speedups().stream())
                .map(BenchResults.Speedup::peer)
                .distinct()
                .sorted()
                .toList();
        List<String> header = new ArrayList<>(
                List.of("benchmark", "params", "jvm", "ns_per_op", "ns_per_node", "bytes_per_op", "forks"));
        peers.forEach(peer -> Stream.of("", "_low", "_high")
                .forEach(part -> header.add("vs_" + peer.toLowerCase(Locale.ROOT) + part)));
        header.addAll(List.of(
                "mode",
                "threads",
                "score",
                "unit",
                "score_low",
                "score_high",
                "jvm_ratio",
                "jvm_ratio_low",
                "jvm_ratio_high"));
        out.accept(header);
        Map<List<?>, BenchResults.JvmRatio> ratios = new HashMap<>();
        bench.jvmRatios()
                .forEach(each -> ratios.put(
                        Arrays.asList(each.benchmark(), each.params(), each.mode(), each.threads(), each.jvm()), each));
        for (BenchResults.Result result : bench.results()) {
            List<Object> row = new ArrayList<>(List.of(
                    result.benchmark(),
                    Words.params(result.params()),
                    result.jvm(),
                    result.nsPerOp(),
                    result.nsPerNode(),
                    result.bytesPerOp(),
                    result.forks()));
            peers.forEach(peer -> row.addAll(result.speedups().stream()
                    .filter(speedup -> speedup.peer().equals(peer))
                    .map(speedup -> List.of(speedup.ratio(), speedup.low(), speedup.high()))
                    .findFirst()
                    .orElse(Collections.nCopies(3, Double.NaN))));
            row.add(result.mode());
            row.add(result.threads());
            row.add(result.score());
            row.add(result.unit());
            row.addAll(ends(result.interval()));
            Optional<BenchResults.JvmRatio> ratio = Optional.ofNullable(ratios.get(
                    Arrays.asList(result.benchmark(), result.params(), result.mode(), result.threads(), result.jvm())));
            row.add(ratio.map(BenchResults.JvmRatio::ratio).orElse(Double.NaN));
            row.addAll(ends(ratio.map(BenchResults.JvmRatio::interval).orElse(List.of())));
            out.accept(row);
        }
    }

    private static List<Double> ends(List<Double> interval) {
        return interval.size() == 2 ? interval : List.of(Double.NaN, Double.NaN);
    }

    @Override
    public Optional<Object> method(BenchResults bench) {
        return isOwn(bench) ? Optional.of(Method.PAPER) : Optional.empty();
    }
}
