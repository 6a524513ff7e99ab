package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.printed.Figure;
import dev.layerbench.verification.internal.printed.OrderCheck;
import dev.layerbench.verification.internal.printed.PaperTable;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verdict;
import dev.layerbench.verification.verdict.Verification;
import dev.layerbench.verification.verdict.Verifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Audits any paper's table of errors: its orders and, given its method, its errors and its claim. Immutable. */
public final class PrintedAudit {
    private final String name;
    private final PaperTable table;

    private PrintedAudit(String name, PaperTable table) {
        this.name = name;
        this.table = table;
    }

    /**
     * Reads a table from CSV, pasted text, a LaTeX {@code tabular}, or a result of {@code table}.
     *
     * @throws IllegalArgumentException with the cell, if something in it is ambiguous
     */
    public static PrintedAudit read(Path file) {
        return new PrintedAudit(String.valueOf(file.getFileName()), PaperTable.read(file));
    }

    /** Finds whether the printed orders follow from the printed errors. */
    public Audit ofOrders() {
        return new Audit(
                List.of(orders()), List.of(), List.of(shown(table, 1, null, false)), List.of(), name, List.of());
    }

    /**
     * Also finds whether a study's method gives the errors, and whether its claim holds. The study's grid is that of the claim,
     * and supplies a parameter that the table's rows leave out.
     *
     * @param steps the values of M, one or one for each size; if there are none, the table's, or else M = N
     */
    public Audit against(Study study, Verifier verifier, List<Integer> steps) {
        Reproduction reproduction = Reproduction.of(table, Request.of(table, study, steps));
        Recomputed best = reproduction.best();
        Verification verification = verifier.verify(Audit.asClaimed(List.of(study)));
        Conclusion conclusion = verification.conclusions().get(0);
        Audit.Finding claim = new Audit.Finding(
                "claim",
                "The error is at most C (" + conclusion.bound() + ")"
                        + (conclusion.assume() == null ? "" : " where " + conclusion.assume()),
                verification.verdict(),
                Stream.concat(Stream.of(conclusion.reason()), verification.warnings().stream())
                        .map(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".")
                        .toList());
        return new Audit(
                List.of(orders(), reproduction.finding(), claim),
                verification.checks(),
                List.of(shown(table, 1, best.table(), best.way().finalTime())),
                List.of(),
                name,
                verification.conclusions());
    }

    private Audit.Finding orders() {
        OrderCheck check = OrderCheck.of(table, 0);
        List<String> evidence = new ArrayList<>();
        evidence.add(
                check.compared() == 0
                        ? "The table prints no order between two of its errors."
                        : check.matches() + " of " + check.compared() + " printed orders equal " + check.formula()
                                + ", as closely as the printed digits allow"
                                + (check.cut() == Figure.Cut.TRUNCATED
                                        ? ", if those were cut off and not rounded."
                                        : "."));
        check.misses().stream()
                .limit(Reproduction.MOST_NAMED)
                .map(miss ->
                        "At " + miss.row().name() + ", " + table.head(miss.column()) + ", the table prints the order "
                                + Numbers.rounded(miss.printed(), 8) + " where its errors give "
                                + Numbers.rounded(miss.least(), 5) + " to " + Numbers.rounded(miss.most(), 5) + ".")
                .forEach(evidence::add);
        if (check.unchecked() > 0 && check.compared() > 0) {
            evidence.add(check.unchecked() + " more rest on an error that is not printed, and were not checked.");
        }
        if (!table.passedOver().isEmpty()) {
            evidence.add("Passed over, as neither errors nor orders: line "
                    + table.passedOver().stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
        return new Audit.Finding(
                "orders",
                "The printed orders follow from the printed errors",
                check.compared() == 0
                        ? Verdict.INCONCLUSIVE
                        : check.misses().isEmpty() ? Verdict.CONFIRMED : Verdict.REFUTED,
                evidence);
    }

    static Audit.PrintedTable shown(PaperTable table, int number, @Nullable ErrorTable computed, boolean finalTime) {
        int last = table.sizes().size() - 1;
        int orders =
                table.rows().stream().anyMatch(row -> row.orders().get(last).isPrinted()) ? last + 1 : last;
        DoubleFunction<@Nullable Integer> whole = value -> Double.isNaN(value) ? null : (int) value;
        return new Audit.PrintedTable(
                number,
                table.rows().stream()
                        .map(row -> new Audit.PrintedRow(
                                row.pair().mu(),
                                Figure.values(row.errors()),
                                Figure.values(row.orders().subList(0, orders)),
                                row.pair().eps(),
                                row.uniform()))
                        .toList(),
                computed,
                table.sizes().stream()
                        .map(size -> new Audit.PrintedSize(
                                whole.apply(size.cells()), whole.apply(size.steps()), size.step()))
                        .toList(),
                finalTime);
    }
}
