package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.statement.ProblemStatement;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.verdict.Conclusion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The audit of a printed table: its findings, and the table as it was understood, over what was computed for it. */
final class PrintedView {
    private PrintedView() {}

    static Document document(Audit audit, String source, boolean brief) {
        List<Block> blocks = new ArrayList<>(List.of(verdicts(audit)));
        for (Audit.PrintedTable table : audit.tables()) {
            Optional.ofNullable(table.computed())
                    .ifPresent(computed -> blocks.add(new Block.Paragraph("Method: " + Words.method(computed) + ".")));
            blocks.add(understood(table));
        }
        for (Audit.Finding finding : audit.findings()) {
            blocks.addAll(evidence(finding));
        }
        for (Conclusion conclusion : audit.conclusions()) {
            if (brief) {
                blocks.addAll(ConclusionView.account(conclusion));
            } else {
                List<Block> account = new ArrayList<>(ConclusionView.explained(conclusion, true));
                account.addAll(ConclusionView.furtherFigures(conclusion, true));
                blocks.addAll(
                        conclusion.witness() != null
                                ? account
                                : List.of(new Block.Fold("The verdict on the claim", account)));
            }
        }
        return new Document(
                        "audit",
                        "Audit of " + source + ": "
                                + audit.findings().stream()
                                        .map(finding -> audit.claimFitted()
                                                        && finding.id().equals("claim")
                                                ? "no claim stated"
                                                : finding.id() + " " + finding.verdict())
                                        .collect(Collectors.joining(", "))
                                + ".",
                        VerificationView.tone(audit.verdict()),
                        blocks)
                .stating(statement(audit));
    }

    /** The error is stated as the table measures it, which the claim need not. */
    private static List<Block> statement(Audit audit) {
        return audit.tables().stream()
                .flatMap(table -> Stream.ofNullable(table.computed()))
                .findFirst()
                .map(table -> audit.conclusions().stream()
                        .filter(any -> !audit.claimFitted())
                        .findFirst()
                        .map(conclusion -> ProblemStatement.of(table).withClaim(conclusion))
                        .orElseGet(() -> ProblemStatement.of(table))
                        .blocks())
                .orElseGet(() -> VerificationView.statements(audit.checks(), audit.conclusions()));
    }

    static Block verdicts(Audit audit) {
        return Block.Table.of(
                "",
                "ll",
                List.of("verdict", "claim"),
                audit.findings().stream()
                        .map(finding -> List.of(finding.verdict().toString(), finding.claim()))
                        .toList());
    }

    static List<Block> evidence(Audit.Finding finding) {
        return List.of(
                new Block.Heading(finding.claim() + ": " + finding.verdict()), new Block.Bullets(finding.evidence()));
    }

    private static Block understood(Audit.PrintedTable table) {
        boolean hasEps = table.printed().stream().anyMatch(row -> !Double.isNaN(row.eps()));
        boolean hasMu = table.printed().stream().anyMatch(row -> !Double.isNaN(row.mu()));
        List<Text> header = new ArrayList<>(LadderTable.labels(hasEps, hasMu, LadderTable.EPS, LadderTable.MU));
        List<Text> blank = Collections.nCopies(header.size(), Text.of(""));
        header.add(Text.of(""));
        table.sizes().forEach(size -> header.add(Text.of(head(size))));
        int columns = table.sizes().size();
        ErrorTable computed = table.computed();
        List<List<List<Text>>> groups = new ArrayList<>();
        for (Audit.PrintedRow row : table.printed()) {
            List<Text> labels = row.uniform()
                    ? Text.all(List.of("uniform", "").subList(0, blank.size()))
                    : LadderTable.labels(hasEps, hasMu, Words.parameter(row.eps()), Words.parameter(row.mu()));
            List<List<Text>> lines =
                    new ArrayList<>(List.of(printed(labels, "printed", row.errors(), row.wrongErrors(), columns)));
            if (computed != null) {
                lines.add(LadderTable.row(
                        blank,
                        "computed",
                        computed.rows().get(groups.size()).errors(),
                        value -> Words.digits(value, 6),
                        columns));
            }
            if (row.orders().stream().anyMatch(Double::isFinite)) {
                lines.add(printed(blank, "printed order", row.orders(), row.wrongOrders(), columns));
            }
            groups.add(lines);
        }
        return new Block.Table(
                "The table as it was understood" + (table.name().isEmpty() ? "" : " [" + table.name() + "]")
                        + (computed == null
                                ? ""
                                : ", with the errors of " + computed.problem() + " ("
                                        + computed.measure().withLevels("all")
                                        + (table.finalTime() ? ", final time" : "") + ")")
                        + (table.printed().stream()
                                        .allMatch(row -> row.wrongErrors().isEmpty()
                                                && row.wrongOrders().isEmpty())
                                ? ""
                                : "; * marks a wrong number"),
                "l".repeat(blank.size() + 1) + "r".repeat(columns),
                header,
                groups,
                List.of());
    }

    private static List<Text> printed(
            List<Text> labels, String quantity, List<Double> values, List<Integer> wrong, int columns) {
        List<Text> row = LadderTable.row(labels, quantity, values, value -> Words.digits(value, 8), columns);
        wrong.forEach(column ->
                row.set(labels.size() + 1 + column, Text.of("*" + Words.digits(values.get(column), 8))));
        return row;
    }

    private static String head(Audit.PrintedSize size) {
        return Stream.of(
                        size.n() == null ? "" : "N=" + size.n(),
                        size.m() == null ? "" : "M=" + size.m(),
                        Double.isNaN(size.dt()) ? "" : "dt=" + Words.digits(size.dt(), 6))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }
}
