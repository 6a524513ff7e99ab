package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.gate.Calibration;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** How the gate did on identical and on slowed code. */
public final class CalibrationView implements View<Calibration> {
    @Override
    public Document document(Calibration calibration, boolean brief) {
        Map<String, Calibration.Tally> tallies = tallies(calibration);
        List<Block> blocks = new ArrayList<>(List.of(Block.Table.of(
                "Threshold " + Words.digits(calibration.threshold(), 4) + "%, budget "
                        + Words.digits(calibration.budgetSeconds(), 4) + " s for each run",
                "lrrrr",
                List.of("candidate", "passed", "inconclusive", "regressed", "longest run (s)"),
                tallies.entrySet().stream()
                        .map(each -> List.of(
                                each.getKey(),
                                "" + each.getValue().passed(),
                                "" + each.getValue().inconclusive(),
                                "" + each.getValue().regressed(),
                                Words.format("%.0f", each.getValue().longestSeconds())))
                        .toList())));
        tallies.forEach((name, tally) -> blocks.add(new Block.Figure(
                "Each run, " + name,
                "",
                new Chart.Intervals(
                        tally.runs().stream()
                                .map(run -> new Chart.Range(
                                        run.forks() + " forks",
                                        run.slowdown(),
                                        run.low(),
                                        run.high(),
                                        run.verdict().toString(),
                                        Double.NaN))
                                .toList(),
                        1 + calibration.threshold() / 100))));
        List<String> notes =
                new ArrayList<>(Words.origin(calibration.commit(), calibration.dirty(), calibration.date()));
        if (calibration.subject() != null) {
            notes.add(
                    0,
                    "Gated " + calibration.subject() + "; in a slowed run, " + (100 + calibration.slowdown())
                            + " calls of one benchmark counted as 100");
        }
        if (!notes.isEmpty()) {
            blocks.add(new Block.Bullets(notes));
        }
        return new Document(
                "calibration",
                "The gate passed " + calibration.identical().passed() + " and failed "
                        + calibration.identical().regressed() + " of "
                        + calibration.identical().runs().size()
                        + " runs of identical code, and caught a " + calibration.slowdown() + "% slowdown in "
                        + calibration.slowed().regressed() + " of "
                        + calibration.slowed().runs().size() + ".",
                calibration.meetsGoal() ? Document.Tone.GOOD : Document.Tone.BAD,
                blocks);
    }

    private static Map<String, Calibration.Tally> tallies(Calibration calibration) {
        return new TreeMap<>(Map.of("identical", calibration.identical(), "slowed", calibration.slowed()));
    }

    @Override
    public void rows(Calibration calibration, Consumer<List<?>> out) {
        out.accept(List.of("candidate", "verdict", "slowdown", "low", "high", "forks", "seconds"));
        tallies(calibration)
                .forEach((name, tally) -> tally.runs()
                        .forEach(run -> out.accept(List.of(
                                name,
                                run.verdict(),
                                run.slowdown(),
                                run.low(),
                                run.high(),
                                run.forks(),
                                run.seconds()))));
    }

    @Override
    public Optional<Object> method(Calibration calibration) {
        return Optional.of(Map.of("design", Comparison.Design.INTERLEAVED_FORKS));
    }
}
