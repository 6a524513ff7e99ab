package dev.layerbench.reports.internal;

import dev.layerbench.benchmarks.bench.BenchResults;
import dev.layerbench.benchmarks.gate.Bisection;
import dev.layerbench.benchmarks.gate.Calibration;
import dev.layerbench.benchmarks.gate.Comparison;
import dev.layerbench.benchmarks.history.History;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.view.AuditView;
import dev.layerbench.reports.internal.view.BenchView;
import dev.layerbench.reports.internal.view.BisectionView;
import dev.layerbench.reports.internal.view.CalibrationView;
import dev.layerbench.reports.internal.view.ComparisonView;
import dev.layerbench.reports.internal.view.HistoryView;
import dev.layerbench.reports.internal.view.SolutionView;
import dev.layerbench.reports.internal.view.TableView;
import dev.layerbench.reports.internal.view.VerificationView;
import dev.layerbench.reports.internal.view.View;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.verdict.Verification;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A kind of result: its name in JSON, its class, and how it is shown.
 *
 * @param required the fields without which a saved one cannot be shown
 */
public record Kind<T>(String name, Class<T> type, Supplier<View<T>> view, List<String> required) {
    public static final List<Kind<?>> ALL = List.of(
            new Kind<>(
                    "table",
                    ErrorTable.class,
                    TableView::new,
                    List.of("problem", "estimator", "n", "m", "rows", "uniform")),
            new Kind<>("verify", Verification.class, VerificationView::new, List.of("verdict", "checks")),
            new Kind<>("solve", Solution.class, SolutionView::new, List.of("problem", "n", "nodes", "levels")),
            new Kind<>("audit", Audit.class, AuditView::new, List.of("findings")),
            new Kind<>("bench", BenchResults.class, BenchView::new, List.of("results")),
            new Kind<>("comparison", Comparison.class, ComparisonView::new, List.of("verdict", "results")),
            new Kind<>("history", History.class, HistoryView::new, List.of("changes", "runs", "series")),
            new Kind<>("bisect", Bisection.class, BisectionView::new, List.of("verdict", "good", "bad")),
            new Kind<>("calibration", Calibration.class, CalibrationView::new, List.of("identical", "slowed")));

    public static Kind<?> of(Object result) {
        return ALL.stream()
                .filter(kind -> kind.type.isInstance(result))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        result.getClass().getName() + " is not a result that can be reported"));
    }

    public Document document(Object result, boolean brief) {
        return view.get().document(type.cast(result), brief);
    }

    public void rows(Object result, Consumer<List<?>> out) {
        view.get().rows(type.cast(result), out);
    }

    public Optional<Object> method(Object result) {
        return view.get().method(type.cast(result));
    }

    public Optional<Measure> measure(Object result) {
        return view.get().measure(type.cast(result));
    }
}
