package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.gate.Bisection;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A bisection: its commit, the measurements that led there, and the profile. */
public final class BisectionView implements View<Bisection> {
    @Override
    public Document document(Bisection bisection, boolean brief) {
        List<Block> blocks = new ArrayList<>(Words.warnings(bisection.warnings(), brief));
        if (bisection.commit() != null) {
            blocks.add(new Block.Command("git show " + bisection.commit()));
        }
        if (!bisection.parts().isEmpty()) {
            blocks.add(table(
                    bisection.commit() != null ? "The commit against its parent" : "Where it surely lies",
                    bisection.parts()));
        }
        bisection.profiles().forEach(profile -> blocks.addAll(ProfileView.blocks(profile, bisection.faster())));
        blocks.add(new Block.Heading("How it was found"));
        blocks.add(ComparisonView.table(
                bisection.ends().stream()
                        .mapToDouble(Comparison.Result::threshold)
                        .reduce((one, other) -> one == other ? one : Double.NaN)
                        .orElse(Double.NaN),
                "From " + Words.hash(bisection.good()) + " to " + Words.hash(bisection.bad())
                        + (bisection.faster() ? ", with the newer as the baseline" : ""),
                bisection.ends(),
                result -> Words.benchmark(result.benchmark(), result.params())));
        if (!bisection.measurements().isEmpty()) {
            blocks.add(table("Then, in this order", bisection.measurements()));
        }
        if (!bisection.skipped().isEmpty()) {
            blocks.add(new Block.Bullets(bisection.skipped().stream()
                    .map(each -> "Skipped " + Words.hash(each.commit()) + ": "
                            + each.reason()
                                    .lines()
                                    .limit(3)
                                    .collect(Collectors.joining(" "))
                                    .replaceAll(" +\\| ", " "))
                    .toList()));
        }
        return new Document(
                "bisect",
                headline(bisection),
                switch (bisection.verdict()) {
                    case FOUND, SPREAD -> bisection.faster() ? Document.Tone.GOOD : Document.Tone.BAD;
                    case INCONCLUSIVE -> Document.Tone.OPEN;
                    case UNCHANGED -> Document.Tone.NEUTRAL;
                },
                blocks);
    }

    private static String headline(Bisection bisection) {
        Bisection.Range range = bisection.range();
        String among = Words.count(range.commits().size(), "commit") + " " + Words.hash(range.good()) + ".."
                + Words.hash(range.bad());
        String direction = bisection.faster() ? "faster" : "slower";
        if (bisection.benchmark() == null) {
            return bisection.verdict() == Bisection.Outcome.UNCHANGED
                    ? "No benchmark is " + direction + " by more than its threshold after the " + among + "."
                    : "Inconclusive: no benchmark was shown to be " + direction + " after the " + among + ".";
        }
        String name = Words.benchmark(bisection.benchmark(), bisection.params());
        String what = "the " + (bisection.faster() ? "gain" : "regression") + " of " + name;
        Bisection.Measurement part = bisection.parts().get(0);
        Set<String> skipped =
                bisection.skipped().stream().map(Bisection.Skipped::commit).collect(Collectors.toSet());
        return switch (bisection.verdict()) {
            case FOUND ->
                "The commit " + Words.hash(part.to()) + " (" + Words.shortened(part.message()) + ") made " + name + " "
                        + ("time".equals(bisection.metric())
                                ? direction + " by a factor of " + Words.digits(part.slowdown(), 3)
                                : "allocate " + Words.format("%.0f", part.newBytesPerOp() - part.oldBytesPerOp())
                                        + (bisection.faster() ? " fewer" : " more") + " bytes")
                        + ".";
            case SPREAD -> "No single commit: " + what + " is spread over several of the " + among + ".";
            default ->
                "Inconclusive: " + what + " is among the " + among + ", "
                        + (range.commits().stream()
                                        .filter(commit -> !commit.equals(range.bad()))
                                        .allMatch(skipped::contains)
                                ? "of which only the last can be measured."
                                : "and no narrower range was confirmed; a larger --budget may find it.");
        };
    }

    private static Block table(String caption, List<Bisection.Measurement> measurements) {
        return Block.Table.of(
                caption,
                "llrrrrrl",
                List.of("from", "to", "commits", "slowdown", "interval", "forks", "B/op", "last message"),
                measurements.stream()
                        .map(each -> List.of(
                                Words.hash(each.from()),
                                Words.hash(each.to()),
                                Integer.toString(each.commits()),
                                Words.format("%.3f", each.slowdown()),
                                Words.interval(List.of(each.low(), each.high()), 4),
                                Integer.toString(each.forks()),
                                Words.bytes(each.oldBytesPerOp(), each.newBytesPerOp()),
                                Words.shortened(each.message())))
                        .toList());
    }

    @Override
    public void rows(Bisection bisection, Consumer<List<?>> out) {
        out.accept(List.of(
                "benchmark",
                "params",
                "role",
                "from",
                "to",
                "commits",
                "slowdown",
                "low",
                "high",
                "forks",
                "old_bytes_per_op",
                "new_bytes_per_op",
                "message"));
        BiConsumer<String, Bisection.Measurement> row = (role, each) -> out.accept(Arrays.asList(
                bisection.benchmark(),
                Words.params(bisection.params()),
                role,
                each.from(),
                each.to(),
                each.commits(),
                each.slowdown(),
                each.low(),
                each.high(),
                each.forks(),
                each.oldBytesPerOp(),
                each.newBytesPerOp(),
                each.message()));
        bisection.parts().forEach(part -> row.accept(bisection.commit() != null ? "cause" : "part", part));
        bisection.measurements().forEach(each -> row.accept("search", each));
    }

    @Override
    public Optional<Object> method(Bisection bisection) {
        return Optional.of(Map.of("design", Comparison.Design.INTERLEAVED_FORKS));
    }
}
