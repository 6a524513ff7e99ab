package dev.layerbench.reports.internal.view;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.mesh.Rates;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.statement.ProblemStatement;
import dev.layerbench.verification.audit.Audit;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.verdict.Check;
import dev.layerbench.verification.verdict.Direction;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The audit: each claim with its evidence, the printed tables beside the computed ones, and the figures. */
public final class AuditView implements View<Audit> {
    @Override
    public Document document(Audit audit, boolean brief) {
        if (audit.source() != null) {
            return PrintedView.document(audit, audit.source(), brief);
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(PrintedView.verdicts(audit));
        blocks.add(new Block.Paragraph(
                "Method, unless a claim names another: " + Words.method(Method.PAPER, false, null) + "."));
        blocks.add(new Block.Fold(
                "The evidence for each claim",
                audit.findings().stream()
                        .flatMap(finding -> PrintedView.evidence(finding).stream())
                        .toList()));
        blocks.add(new Block.Fold(
                "The printed tables beside the computed values",
                audit.tables().stream().map(AuditView::sideBySide).toList()));
        if (!brief) {
            blocks.addAll(figures(audit));
        }
        String tally = Stream.of(Verdict.CONFIRMED, Verdict.REFUTED, Verdict.INCONCLUSIVE)
                .map(verdict -> audit.findings().stream()
                                .filter(finding -> finding.verdict() == verdict)
                                .count() + " " + verdict)
                .collect(Collectors.joining(", "));
        return new Document(
                        "audit",
                        "Audit of Roy and Jha (arXiv:2208.04109): of "
                                + Words.count(audit.findings().size(), "claim") + ", " + tally + ".",
                        Document.Tone.NEUTRAL,
                        blocks)
                .stating(ProblemStatement.ofAll(statements(audit)));
    }

    /** Each problem with the paper's own method, which its first check has. */
    private static List<ProblemStatement> statements(Audit audit) {
        Map<String, Check> first = new LinkedHashMap<>();
        audit.checks().stream()
                .filter(check ->
                        check.direction() == Direction.JOINT && check.table().problemFile() != null)
                .forEach(check -> first.putIfAbsent(check.problem(), check));
        return first.values().stream()
                .map(check -> ProblemStatement.of(check.table()))
                .toList();
    }

    private static Block sideBySide(Audit.PrintedTable table) {
        ErrorTable computed = Objects.requireNonNull(table.computed());
        int columns = computed.n().size();
        List<Text> header = new ArrayList<>(List.of(new Text("mu", "$\\mu$"), Text.of("")));
        Stream.of("printed ", "computed ")
                .forEach(side -> computed.n()
                        .forEach(n -> header.add(Text.of(n.equals(computed.n().get(0)) ? side + n : n.toString()))));
        List<List<List<Text>>> groups = new ArrayList<>();
        for (int index = 0; index < table.printed().size(); index++) {
            Audit.PrintedRow printed = table.printed().get(index);
            ErrorTable.Row row = computed.rows().get(index);
            List<Text> errors = LadderTable.row(
                    List.of(Words.parameter(printed.mu())),
                    "error",
                    printed.errors(),
                    value -> Words.digits(value, 8),
                    columns);
            errors.addAll(
                    LadderTable.row(List.of(), "error", row.errors(), value -> Words.format("%.6f", value), columns)
                            .subList(1, columns + 1));
            List<Text> orders = LadderTable.row(
                    List.of(Text.of("")), "order", printed.orders(), value -> Words.digits(value, 8), columns);
            orders.addAll(
                    LadderTable.row(List.of(), "order", row.orders(), value -> Words.format("%.4f", value), columns)
                            .subList(1, columns + 1));
            groups.add(List.of(errors, orders));
        }
        return new Block.Table(
                "Table " + table.number() + ": " + computed.problem()
                        + Words.at(computed.rows().get(0).eps(), Double.NaN) + ", by N = M",
                "ll" + "r".repeat(2 * columns),
                header,
                groups,
                List.of());
    }

    private static List<Block> figures(Audit audit) {
        List<Block> blocks = new ArrayList<>();
        List<Check> inSpace = audit.checks().stream()
                .filter(check -> check.direction() == Direction.SPACE
                        && check.problem().equals(audit.checks().get(0).problem()))
                .toList();
        Function<Check, Method> method =
                check -> Objects.requireNonNullElse(check.table().method(), Method.PAPER);
        Function<Check, String> name = method.andThen(used -> used.mesh() + " mesh, " + used.rates() + " rates");
        if (!inSpace.isEmpty()) {
            blocks.add(new Block.Heading(
                    "The meshes and the rates, on " + inSpace.get(0).problem()));
            blocks.add(new Block.Figure(
                    "Convergence in space",
                    "Dashed: order 1.",
                    new Chart.Lines(
                            new Chart.Axis("N", "doubling"),
                            new Chart.Axis("error", "log"),
                            inSpace.stream()
                                    .map(check -> new Chart.Line(
                                            name.apply(check),
                                            check.table().n(),
                                            check.table().uniform().errors()))
                                    .toList(),
                            List.of(1.0))));
            blocks.add(StudyFigures.constant(
                    inSpace.get(0).table(),
                    1,
                    inSpace.stream()
                            .filter(check -> method.apply(check).rates() == Rates.PAPER)
                            .map(check -> new Chart.Line(
                                    name.apply(check),
                                    check.table().n(),
                                    check.table()
                                            .uniform()
                                            .constants(check.table().n(), 1)))
                            .toList()));
        }
        audit.checks().stream()
                .filter(check ->
                        inSpace.stream().anyMatch(shown -> shown.problem().equals(check.problem())))
                .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()))
                .forEach((named, checks) -> blocks.add(
                        new Block.Fold(checks.get(0).problem() + ": " + named, VerificationView.details(checks))));
        for (int index = 0; index < audit.figures().size(); index++) {
            Solution figure = audit.figures().get(index);
            Solution.Peak peak = Objects.requireNonNull(figure.surface()).peak();
            List<Block> drawn = new ArrayList<>(List.of(new Block.Paragraph(
                    "The largest error is " + Words.error(peak.error()) + ", at node " + peak.node() + ".")));
            drawn.addAll(SolutionFigures.surfaces(figure));
            drawn.addAll(
                    SolutionFigures.profiles(figure, figure.levels().iterator().next()));
            blocks.add(new Block.Fold(
                    "The paper's Figure " + (index + 1) + ": " + figure.problem() + Words.at(figure.eps(), figure.mu())
                            + ", N = " + figure.n(),
                    drawn));
        }
        return blocks;
    }

    @Override
    public void rows(Audit audit, Consumer<List<?>> out) {
        out.accept(List.of("id", "claim", "verdict", "evidence"));
        audit.findings()
                .forEach(finding -> out.accept(List.of(
                        finding.id(), finding.claim(), finding.verdict(), String.join(" ", finding.evidence()))));
    }

    @Override
    public Optional<Object> method(Audit audit) {
        return audit.source() == null
                ? Optional.of(Method.PAPER)
                : computed(audit).findFirst().map(ErrorTable::method);
    }

    @Override
    public Optional<Measure> measure(Audit audit) {
        List<Measure> measures =
                computed(audit).map(ErrorTable::measure).distinct().toList();
        return measures.stream().findFirst().filter(any -> measures.size() == 1 && audit.source() != null);
    }

    private static Stream<ErrorTable> computed(Audit audit) {
        return audit.tables().stream().flatMap(table -> Stream.ofNullable(table.computed()));
    }
}
