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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gate's result, or that of comparing two files. */
public final class ComparisonView implements View<Comparison> {
    /** More benchmarks that were only screened get a table of their own, which a terminal leaves out. */
    private static final int MOST_SCREENED_ROWS = 20;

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
                        result.verdict().toString(),
                        hasOwnThreshold(comparison.threshold(), result) ? 1 + result.threshold() / 100 : Double.NaN))
                .toList();
        if (!ranges.isEmpty()) {
            blocks.add(new Block.Figure(
                    "Slowdown",
                    "New cost over old cost. A regression's whole interval lies right of the dashed threshold, or of the mark of its own.",
                    new Chart.Intervals(ranges, 1 + comparison.threshold() / 100)));
        }
        List<Comparison.Result> onlyScreened =
                results.stream().filter(ComparisonView::isOnlyScreened).toList();
        boolean folds = onlyScreened.size() > MOST_SCREENED_ROWS;
        blocks.add(table(
                comparison.threshold(),
                "",
                results.stream()
                        .filter(result -> !folds || !isOnlyScreened(result))
                        .toList(),
                name));
        if (results.stream().anyMatch(result -> !result.percentiles().isEmpty())) {
            blocks.add(percentiles(results, name));
        }
        screening(results, onlyScreened).ifPresent(blocks::add);
        if (folds && !brief) {
            blocks.add(table(
                    comparison.threshold(),
                    "Screened, with too few forks of their own for a verdict",
                    onlyScreened,
                    name));
        }
        comparison.profiles().forEach(profile -> blocks.addAll(ProfileView.blocks(profile, false)));
        if (comparison.design() != null) {
            blocks.add(new Block.Paragraph(sides(comparison)));
        }
        Document.Tone tone = switch (comparison.verdict()) {
            case PASSED -> Document.Tone.GOOD;
            case REGRESSED -> Document.Tone.BAD;
            case INCONCLUSIVE -> Document.Tone.OPEN;
        };
        return new Document("comparison", headline(comparison), tone, blocks);
    }

    private static String headline(Comparison comparison) {
        List<Comparison.Result> results = comparison.results();
        String tally = Arrays.stream(Comparison.Change.values())
                .map(change -> results.stream()
                                .filter(result -> result.verdict() == change)
                                .count() + " " + change)
                .filter(part -> !part.startsWith("0 "))
                .collect(Collectors.joining(", "));
        long accepted = results.stream().filter(Comparison.Result::accepted).count();
        String lead = switch (comparison.verdict()) {
            case PASSED -> "The candidate passed";
            case REGRESSED -> "The candidate regressed";
            case INCONCLUSIVE -> "The comparison is inconclusive";
        };
        String threshold = Double.isNaN(comparison.threshold())
                ? ""
                : " at a threshold of " + Words.digits(comparison.threshold(), 4) + "%"
                        + (results.stream().anyMatch(result -> hasOwnThreshold(comparison.threshold(), result))
                                ? ", or a benchmark's own"
                                : "");
        return lead + threshold + ": " + (tally.isEmpty() ? "no benchmarks" : tally)
                + (accepted == 0 ? "" : "; " + accepted + " accepted") + ".";
    }

    private static boolean hasOwnThreshold(double threshold, Comparison.Result result) {
        return Double.isFinite(result.threshold()) && result.threshold() != threshold;
    }

    private static String why(double threshold, Comparison.Result result) {
        return Stream.of(
                        Objects.toString(result.reason(), "").replaceAll("\\s*\n[\\s|]*", "; "),
                        hasOwnThreshold(threshold, result)
                                ? "its threshold is " + Words.digits(result.threshold(), 4) + "%"
                                : "",
                        result.accepted() ? "accepted" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    /** {@code threshold} is the one that need not be named. */
    static Block table(
            double threshold,
            String caption,
            List<Comparison.Result> results,
            Function<Comparison.Result, String> name) {
        return Block.Table.of(
                caption,
                "lrrrrll",
                List.of("benchmark", "slowdown", "interval", "forks", "B/op", "verdict", "why"),
                results.stream()
                        .map(result -> List.of(
                                name.apply(result),
                                Words.format("%.3f", result.slowdown()),
                                Words.interval(List.of(result.low(), result.high()), 4),
                                result.forks() > 0 ? Integer.toString(result.forks()) : "-",
                                Words.bytes(result.oldBytesPerOp(), result.newBytesPerOp()),
                                result.verdict().toString(),
                                why(threshold, result)))
                        .toList());
    }

    private static Block percentiles(List<Comparison.Result> results, Function<Comparison.Result, String> name) {
        return Block.Table.of(
                "Percentiles of the sampled times",
                "llrrrr",
                List.of("benchmark", "percentile", "old ns/op", "new ns/op", "slowdown", "interval"),
                results.stream()
                        .flatMap(result -> result.percentiles().stream()
                                .map(each -> List.of(
                                        name.apply(result),
                                        "p" + Words.digits(each.percentile(), 6),
                                        Words.digits(each.oldNsPerOp(), 4),
                                        Words.digits(each.newNsPerOp(), 4),
                                        Words.format("%.3f", each.slowdown()),
                                        Words.interval(List.of(each.low(), each.high()), 4))))
                        .toList());
    }

    /** Returns true if a screen saw nothing wrong with it, and its forks gave no interval. */
    private static boolean isOnlyScreened(Comparison.Result result) {
        return result.screened() != null
                && !result.screened().suspect()
                && result.verdict() == Comparison.Change.INCONCLUSIVE
                && Double.isNaN(result.high())
                && !(result.slowdown() > result.screened().high());
    }

    private static Optional<Block> screening(List<Comparison.Result> results, List<Comparison.Result> onlyScreened) {
        List<Comparison.Screened> looks = results.stream()
                .flatMap(result -> Stream.ofNullable(result.screened()))
                .toList();
        double bound = onlyScreened.stream()
                .flatMap(result -> Stream.ofNullable(result.screened()))
                .mapToDouble(Comparison.Screened::high)
                .max()
                .orElse(Double.NaN);
        return Optional.of("A screen in shared JVMs looked at " + looks.size() + " of "
                        + Words.count(results.size(), "benchmark") + ", and suspected "
                        + looks.stream().filter(Comparison.Screened::suspect).count() + "."
                        + (onlyScreened.isEmpty()
                                ? ""
                                : " In " + onlyScreened.size() + " others it makes a slowdown of more than "
                                        + Words.format("%.0f", Math.ceil(100 * (bound - 1)))
                                        + "% unlikely; to hold them to the threshold takes a larger --budget, or fewer"
                                        + " benchmarks."))
                .filter(any -> !looks.isEmpty())
                .map(Block.Paragraph::new);
    }

    private static String sides(Comparison comparison) {
        boolean oneJvm = Objects.equals(comparison.baselineJvm(), comparison.candidateJvm());
        return "Baseline "
                + side(comparison.baseline(), comparison.baselineCommit(), oneJvm ? null : comparison.baselineJvm())
                + ", candidate "
                + side(comparison.candidate(), comparison.candidateCommit(), oneJvm ? null : comparison.candidateJvm())
                + (Objects.equals(comparison.dirty(), true) ? "; dirty: with changes that were not committed" : "")
                + "; " + comparison.design().toString().replace('-', ' ')
                + (oneJvm && comparison.baselineJvm() != null ? " on " + comparison.baselineJvm() : "")
                + (comparison.date() == null ? "" : "; " + comparison.date()) + ".";
    }

    private static String side(String name, @Nullable String commit, @Nullable String jvm) {
        return name
                + (commit == null || commit.equals(name) ? "" : " at " + commit)
                + (jvm == null ? "" : " on " + jvm);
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
                "accepted",
                "renamed_from",
                "screened_slowdown",
                "screened_high",
                "threshold"));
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
                        result.accepted(),
                        result.renamedFrom(),
                        result.screened() == null ? null : result.screened().slowdown(),
                        result.screened() == null ? null : result.screened().high(),
                        result.threshold())));
    }

    @Override
    public Optional<Object> method(Comparison comparison) {
        return Optional.ofNullable(comparison.design()).map(design -> Map.of("design", design));
    }
}
