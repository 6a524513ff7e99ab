package dev.layerbench.verification.verdict;

import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.decide.Path;
import dev.layerbench.verification.internal.explain.Wording;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Regime;
import dev.layerbench.verification.study.Series;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins a table over the grid with what the searches in its direction found. */
final class Checks {
    private Checks() {}

    static Check of(Direction direction, double claimed, ErrorTable table, List<Result> results, String note) {
        Map<Regime, Check.Part> cases = new EnumMap<>(Regime.class);
        for (Result result : results) {
            result.regime().ifPresent(regime -> cases.put(regime, part(table, claimed, regime, result)));
        }
        Result worst = Result.worst(results);
        Check.Part whole = part(table, claimed, null, worst);
        boolean inOneCase =
                results.size() > 1 && results.stream().anyMatch(result -> result.verdict() != worst.verdict());
        return new Check(
                table.problem(),
                direction,
                claimed,
                whole.observed(),
                whole.verdict(),
                (inOneCase ? "in case (" + worst.regime().orElseThrow() + ") " : "") + whole.reason() + note,
                whole.constant(),
                whole.worst(),
                Collections.unmodifiableMap(cases),
                table,
                whole.path());
    }

    private static Check.Part part(ErrorTable table, double claimed, @Nullable Regime regime, Result result) {
        Series series = regime == null
                ? table.uniform()
                : Objects.requireNonNull(table.cases().get(regime));
        ErrorTable.Row worst = table.worst(regime);
        return new Check.Part(
                series.orders().isEmpty()
                        ? Double.NaN
                        : series.orders().get(series.orders().size() - 1),
                result.verdict(),
                result.reason()
                        + Optional.ofNullable(result.finding().decisive())
                                .map(path -> " (" + Wording.name(path) + ")")
                                .orElse(""),
                series.constants(table.sizes(), claimed).stream()
                        .filter(Double::isFinite)
                        .reduce(Math::max)
                        .orElse(Double.NaN),
                new Check.Worst(worst.eps(), worst.mu(), worst.lastError()),
                result.deciding().map(Checks::orders).orElse(null));
    }

    private static Check.PathOrders orders(Path path) {
        List<Observation> all = path.observations();
        Observation last = all.get(all.size() - 1);
        return new Check.PathOrders(
                Wording.name(path),
                Wording.parameters(path, all, last.point().parameters()),
                Wording.sizeName(path),
                last.size(),
                Observation.order(all, Observation::bound),
                Observation.order(all, Observation::error));
    }
}
