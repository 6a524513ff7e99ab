package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.search.Finding;
import dev.layerbench.verification.internal.search.Track;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Series;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins a table over the grid with what the searches in its direction found. */
final class Checks {
    private Checks() {}

    static Check of(
            Direction direction, double claimed, ErrorTable table, List<Investigation.Result> results, String note) {
        Map<Regime, Check.Part> cases = new EnumMap<>(Regime.class);
        for (Investigation.Result result : results) {
            Regime regime = result.regime();
            if (regime != null) {
                cases.put(regime, part(table, claimed, regime, result));
            }
        }
        Investigation.Result worst = worst(results);
        Check.Part whole = part(table, claimed, null, worst);
        boolean inOneCase =
                results.size() > 1 && results.stream().anyMatch(result -> result.verdict() != worst.verdict());
        return new Check(
                table.problem(),
                direction,
                claimed,
                whole.observed(),
                whole.verdict(),
                (inOneCase ? "in case (" + worst.regime() + ") " : "") + whole.reason() + note,
                whole.constant(),
                whole.worst(),
                Collections.unmodifiableMap(cases),
                table);
    }

    /** Returns the first of the results that say most against the claim. */
    static Investigation.Result worst(List<Investigation.Result> results) {
        Verdict verdict = Verdict.ofAll(results.stream().map(Investigation.Result::verdict));
        return results.stream()
                .filter(result -> result.verdict() == verdict)
                .findFirst()
                .orElseThrow();
    }

    static String reason(Finding finding) {
        Track track = finding.decisive();
        return finding.trend().reason() + (track == null ? "" : " (" + track.name() + ")");
    }

    private static Check.Part part(
            ErrorTable table, double claimed, @Nullable Regime regime, Investigation.Result result) {
        Series series = regime == null
                ? table.uniform()
                : Objects.requireNonNull(table.cases().get(regime));
        ErrorTable.Row worst = table.worst(regime);
        return new Check.Part(
                series.orders().isEmpty()
                        ? Double.NaN
                        : series.orders().get(series.orders().size() - 1),
                result.verdict(),
                reason(result.finding()),
                series.constants(table.sizes(), claimed).stream()
                        .filter(Double::isFinite)
                        .reduce(Math::max)
                        .orElse(Double.NaN),
                new Check.Worst(worst.eps(), worst.mu(), worst.lastError()));
    }
}
