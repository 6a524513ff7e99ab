package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.printed.Figure;
import dev.layerbench.verification.internal.printed.OrderCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.internal.printed.TableFile;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Audits any paper's tables of errors: their orders and, given a method, its errors and its claim. Immutable. */
public final class PrintedAudit {
    private final String name;
    private final List<PaperTable> series;
    private final List<OrderCheck> orders;

    private PrintedAudit(String name, List<PaperTable> series) {
        this.name = name;
        this.series = series;
        orders = series.stream().map(table -> OrderCheck.of(table, 0)).toList();
    }

    /**
     * Reads tables from CSV, pasted text, a LaTeX {@code tabular}, or a result of {@code table}.
     *
     * @throws IllegalArgumentException with the cell, if something in it is ambiguous
     */
    public static PrintedAudit read(Path file) {
        return read(file, List.of());
    }

    /** The same, with values of N in place of the printed ones: one, or one for each size. */
    public static PrintedAudit read(Path file, List<Integer> cells) {
        return new PrintedAudit(String.valueOf(file.getFileName()), TableFile.read(file, cells));
    }

    /** Finds whether the printed orders follow from the printed errors. */
    public Audit ofOrders() {
        return new Audit(List.of(orders()), List.of(), shown(Map.of(), false), List.of(), name, List.of());
    }

    /**
     * Also finds whether a study's method gives the errors of one of the series, and whether its claim holds. What the study states
     * of the measure is held to, and the rest is searched. Its grid is that of the claim, and supplies a parameter that the table's
     * rows leave out. If neither the verifier nor the problem's file has a claim, the bound that fits is reported.
     *
     * @param steps the values of M, one or one for each size; if there are none, the table's, or else M = N
     */
    public Audit against(Study study, Verifier verifier, List<Integer> steps) {
        ErrorFinding errors = new ErrorFinding(series, study, steps);
        ClaimFinding claim = ClaimFinding.of(study, verifier);
        return new Audit(
                List.of(orders(), errors.finding(), claim.finding()),
                claim.checks(),
                shown(errors.judged, errors.verdict() == Verdict.REFUTED),
                List.of(),
                name,
                claim.conclusions(),
                claim.fitted());
    }

    /** Returns some evidence with the name of its series, if that has one. */
    static List<String> about(PaperTable table, List<String> evidence) {
        return evidence.stream()
                .map(line -> table.name().isEmpty() ? line : "[" + table.name() + "] " + line)
                .toList();
    }

    private Audit.Finding orders() {
        List<String> evidence = new ArrayList<>();
        IntStream.range(0, series.size())
                .filter(index -> orders.get(index).compared() > 0)
                .forEach(index ->
                        evidence.addAll(about(series.get(index), evidence(series.get(index), orders.get(index)))));
        Verdict verdict = evidence.isEmpty()
                ? Verdict.INCONCLUSIVE
                : orders.stream().allMatch(check -> check.misses().isEmpty()) ? Verdict.CONFIRMED : Verdict.REFUTED;
        if (evidence.isEmpty()) {
            evidence.add("The table prints no order between two of its errors.");
        }
        List<String> passedOver = series.stream()
                .flatMap(table -> table.passedOver().stream())
                .distinct()
                .map(String::valueOf)
                .toList();
        if (!passedOver.isEmpty()) {
            evidence.add("Passed over, as neither errors nor orders: line " + String.join(", ", passedOver) + ".");
        }
        return new Audit.Finding("orders", "The printed orders follow from the printed errors", verdict, evidence);
    }

    private static List<String> evidence(PaperTable table, OrderCheck check) {
        List<String> evidence = new ArrayList<>();
        evidence.add(check.matches() + " of " + check.compared() + " printed orders equal " + check.formula()
                + ", as closely as the printed digits allow"
                + (check.cut() == Figure.Cut.TRUNCATED ? ", if those were cut off and not rounded." : "."));
        check.misses().stream()
                .limit(Reproduction.MOST_NAMED)
                .map(miss ->
                        "At " + miss.row().name() + ", " + table.head(miss.column()) + ", the table prints the order "
                                + Numbers.rounded(miss.printed(), 8) + " where its errors give "
                                + Numbers.rounded(miss.least(), 5) + " to " + Numbers.rounded(miss.most(), 5) + ".")
                .forEach(evidence::add);
        if (check.misses().size() > Reproduction.MOST_NAMED) {
            evidence.add("Wrong orders: " + table.cells(places(table, check)) + ".");
        }
        if (check.unchecked() > 0) {
            evidence.add(check.unchecked() + " more rest on an error that is not printed, and were not checked.");
        }
        return evidence;
    }

    private static List<List<Integer>> places(PaperTable table, OrderCheck check) {
        return check.misses().stream()
                .map(miss -> List.of(table.rows().indexOf(miss.row()), miss.column()))
                .toList();
    }

    private List<Audit.PrintedTable> shown(Map<Integer, Reproduction> judged, boolean refuted) {
        return IntStream.range(0, series.size())
                .mapToObj(index -> {
                    Optional<Reproduction> errors = Optional.ofNullable(judged.get(index));
                    return shown(
                            series.get(index),
                            index + 1,
                            errors.map(each -> each.best().table()).orElse(null),
                            errors.filter(any -> refuted).stream()
                                    .flatMap(each -> each.wrong().stream())
                                    .map(entry -> List.of(entry.row(), entry.column()))
                                    .toList(),
                            places(series.get(index), orders.get(index)));
                })
                .toList();
    }

    /** Each wrong cell is given by its row and its column. */
    static Audit.PrintedTable shown(
            PaperTable table,
            int number,
            @Nullable ErrorTable computed,
            List<List<Integer>> wrongErrors,
            List<List<Integer>> wrongOrders) {
        int last = table.sizes().size() - 1;
        int orders =
                table.rows().stream().anyMatch(row -> row.orders().get(last).isPrinted()) ? last + 1 : last;
        DoubleFunction<@Nullable Integer> whole = value -> Double.isNaN(value) ? null : (int) Math.rint(value);
        List<Audit.PrintedRow> rows = new ArrayList<>();
        for (PaperTable.Row row : table.rows()) {
            Function<List<List<Integer>>, List<Integer>> inRow = cells -> cells.stream()
                    .filter(cell -> cell.get(0) == rows.size())
                    .map(cell -> cell.get(1))
                    .toList();
            rows.add(new Audit.PrintedRow(
                    row.pair().mu(),
                    Figure.values(row.errors()),
                    Figure.values(row.orders().subList(0, orders)),
                    row.pair().eps(),
                    row.uniform(),
                    inRow.apply(wrongErrors),
                    inRow.apply(wrongOrders)));
        }
        List<Audit.PrintedSize> sizes = new ArrayList<>();
        for (PaperTable.Size size : table.sizes()) {
            sizes.add(new Audit.PrintedSize(
                    table.inWidths() && computed != null
                            ? whole.apply(computed.n().get(sizes.size()))
                            : whole.apply(size.cells()),
                    whole.apply(size.steps()),
                    size.step()));
        }
        return new Audit.PrintedTable(
                number,
                rows,
                computed,
                sizes,
                computed != null && computed.measure().levels().equals(Optional.of("final")),
                table.name());
    }
}
